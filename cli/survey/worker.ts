/** A thread that reads the files which it is sent. */
import { parentPort, workerData } from 'node:worker_threads';
import { ProjectReader } from '../../analysis/survey/project-reader.js';
import { DiskProject, type ProjectDescription, surveyFiles } from './disk-project.js';

const project = new DiskProject(workerData as ProjectDescription);
const reader = new ProjectReader(project);

parentPort?.on('message', (files: string[]) => parentPort?.postMessage(surveyFiles(files, project, reader)));
