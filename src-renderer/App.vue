<script setup lang="ts">
import { computed } from 'vue';
import HelpDialog from './components/HelpDialog.vue';
import MessageLayer from './components/MessageLayer.vue';
import PasteDialog from './components/PasteDialog.vue';
import RecoveryBar from './components/RecoveryBar.vue';
import SaveAsDialog from './components/SaveAsDialog.vue';
import SideNav from './components/SideNav.vue';
import TopBar from './components/TopBar.vue';
import { useShell } from './composables/useShell';
import { useActions } from './stores/actions';
import { useDocument } from './stores/document';
import { useImporter } from './stores/importer';
import { useNavigation } from './stores/navigation';
import { usePolicyImport } from './stores/policy-import';
import { useProjectFile } from './stores/project-file';
import ImportPage from './views/import/ImportPage.vue';
import { PAGES } from './views/pages';
import PolicyImportPage from './views/rating/PolicyImportPage.vue';
import RatingStart from './views/rating/RatingStart.vue';
import StartPage from './views/StartPage.vue';
import { fileWorker, importWorker, viewWorker } from './workers';

const [doc, importer, navigation] = [useDocument(), useImporter(), useNavigation()];
const [actions, file, policies] = [useActions(), useProjectFile(), usePolicyImport()];
useShell();
// The workers load while the user is still choosing a file.
importWorker.start();
viewWorker.start();
// Save must still work once the server has been stopped.
fileWorker.start();

const page = computed(() => PAGES[navigation.page]);
</script>

<template>
  <div class="app">
    <TopBar />
    <RecoveryBar />
    <div class="body">
      <ImportPage v-if="importer.isOpen" />
      <PolicyImportPage v-else-if="policies.file" />
      <template v-else>
        <SideNav />
        <StartPage v-if="page.workspace === 'Reserving' && doc.project.lines.length === 0" />
        <RatingStart v-else-if="page.workspace === 'Ratemaking' && !doc.project.ratemaking" />
        <component :is="page.component" v-else />
      </template>
    </div>
  </div>
  <PasteDialog
    v-if="navigation.dialog === 'paste'"
    title="Paste from Excel"
    :hint="
      navigation.inRatemaking
        ? 'Copy the policies with their headings, and paste them here.'
        : 'Copy one or more triangles, with their labels if they have any, and paste them here. You will see a preview next.'
    "
    @text="actions.paste"
    @close="navigation.dialog = undefined"
  />
  <HelpDialog v-if="navigation.dialog === 'help'" @close="navigation.dialog = undefined" />
  <SaveAsDialog v-if="file.naming" :suggested="file.stem" @answer="file.naming" />
  <MessageLayer />
</template>

<style scoped>
.app {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.body {
  display: flex;
  flex: 1;
  min-height: 0;
}
</style>
