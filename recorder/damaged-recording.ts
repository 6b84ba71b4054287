/** Why a file cannot be scanned, as a phrase that follows its name. It never quotes the file, which may hold secrets. */
export class DamagedRecording extends Error {
  override name = 'DamagedRecording';
}
