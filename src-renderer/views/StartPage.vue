<script setup lang="ts">
import { onMounted, shallowRef } from 'vue';
import type { FileName } from '../../src-core/host/host';
import StartScreen from '../components/StartScreen.vue';
import { host } from '../host';
import { useActions } from '../stores/actions';
import { useNavigation } from '../stores/navigation';

const [actions, navigation] = [useActions(), useNavigation()];
const recent = shallowRef<Required<FileName>[]>([]);
onMounted(async () => (recent.value = await host.recent()));
const reopen = async (handle: string): Promise<void> => actions.receive([await host.reopen(handle)]);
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
    <section v-if="recent.length">
      <h2>
        {{ host.kind === 'browser' ? 'Recent projects, as last opened or saved in this browser' : 'Recent projects' }}
      </h2>
      <ul class="row recent">
        <li v-for="{ name, handle } in recent" :key="handle">
          <button type="button" :title="handle" @click="reopen(handle)">{{ name }}</button>
        </li>
      </ul>
    </section>
    <p class="note">
      Starting from nothing?
      <button type="button" class="link" @click="actions.saveTemplate">Save the import template</button>
    </p>
  </StartScreen>
</template>

<style scoped>
.recent {
  margin-top: 6px;
}
</style>
