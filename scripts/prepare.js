// What the scripts of package.json call to install and build.
import { build, install, prepare } from './checkout.js';

const TASKS = { '--build': () => (install(), build()), '--installed': build, '--if-stale': prepare };

TASKS[process.argv[2]]();
