/** The words that tests and error messages are usually made of. One of them, alone, gives no secret away. */

const WORDS = `
a about above absent accept access account acknowledge across act action active actual adapter add additional address
admin administrator after again against age agent alert algorithm alias all allow almost alone along already also
alter alternate always am amount an and anonymous another answer any anyone anything api app appear append application
apply approve are argument around array arrive as ask assert assign async at attach attack attempt attribute audience
audit auth authenticate authentication authenticator authorisation authorise authorization authorize automatic
available avoid await away back backup bad balance ban base basic batch be bearer because become been before begin
behave behaviour behavior behind being belong below between big bigint billing binary bind bit blank block body
boolean bot both bound boundary break broken browser buffer build built but by bypass byte cache calculate call
callback came can cancel cannot capital captcha card carry cart case catch cause certificate chain challenge change
channel character charge check checkout checksum child choose cipher claim class clean clear cli client clock close
cloud code collection column combine come command comment common compare comparison complete compute concurrent
condition config configuration configure confirm confirmation conflict connect connection consent constant consume
contain content context continue control controller convert cookie copy correct corrupt could count counter create
credential cron cross crypto csrf current custom customer data database date day db deal debug decline decode decrypt
deep default define delay delete deliver delivery deny depend deploy deprecate derive describe destroy detail detect
dev development device did differ difference different digest digit direct directory disable disconnect dispatch do
document does domain done double down download drop due duplicate during each early easy edge edit editor either
element else email emit empty enable encode encrypt encryption end endpoint enforce enough ensure enter entry env
environment equal error escape even event ever every exact example exceed except exception exchange exist exit expect
expiration expire expiry explicit export expose extend external extra extract factor fail failure fake fall fallback
false fast fatal feature fetch few field file fill filter final find fine fingerprint finish first fit fix flag flow
follow for forbid forbidden force foreign forge forget forgot form format forward found four frame free fresh from
full function future garbage gate gateway gave general generate genuine get give given global go gone good got grant
group guard guess guest had half handle handshake happen happy has hash have he header health held help her here hex
hidden hide high his hit hold home hook host hour how html http https id identical identifier identify identity idle
if ignore illegal implement import in include incoming index info information initial initialise initialize inject
inner input insert inside install instance instead integer integration integrity internal into invalid invitation
invite invoice invoke ip is issue it item its job join json just jwt keep kept key kind know known label lack large
last late later lead leak least leave left legacy length less let letter level library licence license life lifetime
like limit line link list listen literal live load local location lock log login logout long look lookup loop lost low
lowercase mac made magic mail main make malformed malicious manage mandatory manual many map mark match max maximum
may me mean member membership memory merchant merge message metadata method metric middle middleware might min minimum
minute miss mix mobile mock mode model modify module more most move much multi multibyte multiple must my name
namespace near need negative neither nest network never new next no nobody node nonce none nope nor normal not note
nothing notification notify now null number numeric object occur odd of off offline offset often ok old omit on once
one only open operation option optional or order organisation organization origin original other otherwise otp our out
outer output outside over override own package pad page paid pair parallel param parameter parent parse part partial
partner pass passphrase password past patch path pattern pay payload payment peer pending per perform permission
permit persist phone pick pin ping place plain plan platform please plugin point policy pong pool port positive
possible post precede prefer prefix prepare present preserve prevent previous primary print prior private problem
proceed process produce product production profile project promise proof proper property protect protocol provide
provider proxy public publish pull purchase push put query queue quota quote raise ran random range rate rather raw
reach read ready real realm reason receipt receive recent recipient recognise recognize record recover recovery
redirect reference refresh refund refuse region register registration regular reject release remain remember remote
remove render renew repeat replace replay reply report repository request require reset resolve resource respect
respond response rest restore restrict result resume retrieve retry return reverse review revoke right role room root
rotate rotation round route row rule run safe said salt same sample save say scenario schedule schema scheme scope
script search second secret section secure security see seed seen select self send sent separate sequence serial
serialize serve server service session set setting setup several shape share she shop short should show side sign
signal signature silent similar simple since single site size skip slash slow small so socket some someone something
sorry sort source space special specific specify stable staff stage stale standard start state static status stay step
still stock stop storage store strategy stream strict string strip strong structure subject submit subscribe
subscription succeed success successful such suffice sufficient suffix suite supply support sure suspend swap switch
symbol sync system table tag take taken tamper target task team tell template temporary tenant terminate test text
than thank that the their them then there these they thing third this those though three threw through throw thrown
ticket time timeout timestamp title to today token tolerance too took tool top total trace track trail transaction
transfer transport treat trigger trim true truncate trust try turn twice two type under unicode unique unit unless
until up update upgrade upload upon upper uppercase uri url usage use user username usual utility valid validate
validation validator value variable variant verification verify version very via view visit visitor wait want warn was
watch way we weak web webhook week well went were what when where whether which while white whitespace who whole whose
why will window with within without word work workspace would wrap write written wrong wrote xml year yes yet you your
zero
aren't can't couldn't didn't doesn't don't hasn't haven't isn't mustn't shouldn't wasn't won't
aws bcrypt discord express github gitlab google graphql hmac hub jwks jws kdf mfa oauth oidc paypal pkce rpc rsa saml
scrypt sdk shopify slack sms sql ssl sso stripe telegram tls totp twilio uuid websocket www xsrf
cbc cors ctr der ecdsa gcm nan oaep pem pkcs pss spki`;

/** Each ending, with what it may have replaced: `denies` is a form of `deny`, and `stored` of `store`. */
const ENDINGS: [ending: RegExp, replaced: string[]][] = [
  [/(?:'s|s|ly)$/, ['']],
  [/(?:es|ed|ing|ers?|able|ions?)$/, ['', 'e']],
  [/(?<=(.))\1(?:ed|ing)$/, ['']],
  [/ie[sd]$/, ['y']],
];
const PREFIX = /^(?:un|re|in|mis|non|dis|pre)/;

let words: Set<string> | undefined;

function isFormOfWord(word: string): boolean {
  const known = (words ??= new Set(WORDS.trim().split(/\s/)));
  return (
    known.has(word) ||
    ENDINGS.some(([ending, replaced]) =>
      replaced.some((end) => ending.test(word) && known.has(word.replace(ending, end))),
    )
  );
}

export function isInVocabulary(word: string): boolean {
  const lower = word.toLowerCase().replace('’', "'");
  return isFormOfWord(lower) || (lower.length > 4 && isFormOfWord(lower.replace(PREFIX, '')));
}
