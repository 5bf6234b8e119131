import { expose } from 'comlink';
import { parseProject, projectText } from '../../src-core/project/file';

const api = { read: parseProject, write: projectText };

export type FileApi = typeof api;
expose(api);
