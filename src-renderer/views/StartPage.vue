<script setup lang="ts">
import RecentProjects from '../components/RecentProjects.vue';
import StartScreen from '../components/StartScreen.vue';
import { useActions } from '../stores/actions';
import { useNavigation } from '../stores/navigation';

const [actions, navigation] = [useActions(), useNavigation()];
const ways = [
  {
    label: 'Open a file',
    hint: 'A workbook, a CSV file or a project. You can also drop files here.',
    run: actions.open,
  },
  {
    label: 'Paste from Excel',
    hint: 'Copy a triangle, with or without its labels.',
    run: () => (navigation.dialog = 'paste'),
  },
  {
    label: 'Try the sample',
    hint: 'Two Greek motor portfolios, as in Badounas and Pitselis (2020).',
    run: actions.openSample,
  },
];
</script>

<template>
  <StartScreen
    title="Reserves by quantile, from the workbook you already have"
    lead="Quantail finds the triangles, sets quantile reserves beside chain ladder, and works out the SCR and the risk margin. Your data stay on this computer."
    :ways="ways"
  >
    <RecentProjects />
    <p class="note">
      For a whole book, with incurred, net and a Total sheet,
      <button type="button" class="link" @click="actions.openBook">open the simulated insurer</button>. Starting from
      nothing?
      <button type="button" class="link" @click="actions.saveTemplate">Save the import template</button>
    </p>
  </StartScreen>
</template>
