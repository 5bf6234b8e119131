// What the scripts of package.json call to install and build.
import { build, hasPackages, install, prepare, ROOT } from './checkout.js';
import { unlinkTemporaryClone } from './global-install.js';

const TASKS = {
  '--if-stale': prepare,
  '--build'() {
    install();
    build();
  },
  // npm's `prepare`. It follows an install, but `npm pack` and a global install from git run it without one.
  '--installed'() {
    if (!hasPackages()) install();
    build();
    unlinkTemporaryClone(ROOT);
  },
};

TASKS[process.argv[2]]();
