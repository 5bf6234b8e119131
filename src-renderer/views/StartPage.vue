<script setup lang="ts">
import { onMounted, shallowRef } from 'vue';
import icon from '../../assets/icon.svg';
import type { FileName } from '../../src-core/host/host';
import { host } from '../host';
import { useActions } from '../stores/actions';
import { useNavigation } from '../stores/navigation';

const [actions, navigation] = [useActions(), useNavigation()];
const recent = shallowRef<Required<FileName>[]>([]);
onMounted(async () => (recent.value = await host.recent()));
const reopen = async (handle: string): Promise<void> => actions.receive([await host.reopen(handle)]);
</script>

<template>
  <main>
    <div class="stack start">
      <img :src="icon" alt="" width="52" height="52" />
      <h1>Reserves by quantile, from the workbook you already have</h1>
      <p class="faint">
        Quantail finds the triangles, sets quantile reserves beside chain ladder, and works out the SCR and the risk
        margin. Your data stay on this computer.
      </p>
      <div class="ways">
        <button type="button" @click="actions.open">
          <b>Open a file</b
          ><span class="faint">A workbook, a CSV file or a project. You can also drop files here.</span>
        </button>
        <button type="button" @click="navigation.dialog = 'paste'">
          <b>Paste from Excel</b><span class="faint">Copy a triangle, with or without its labels.</span>
        </button>
        <button type="button" @click="actions.openSample">
          <b>Try the sample</b
          ><span class="faint">Two Greek motor portfolios, as in Badounas and Pitselis (2020).</span>
        </button>
      </div>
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
    </div>
  </main>
</template>

<style scoped>
main {
  display: grid;
  flex: 1;
  place-items: center;
  padding: 20px 24px 8vh;
  overflow-y: auto;
}
.start {
  gap: 14px;
  max-width: 760px;
}
h1 {
  font-size: 25px;
  letter-spacing: -0.015em;
}
h1 + p {
  font-size: 14px;
}
.recent {
  margin-top: 6px;
}
.ways {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 12px;
  margin-top: 10px;
}
.ways button {
  display: flex;
  flex-direction: column;
  gap: 5px;
  padding: 16px;
  border-color: var(--line);
  border-radius: 10px;
  text-align: left;
  white-space: normal;
}
.ways button:hover {
  border-color: var(--accent-text);
}
.ways b {
  color: var(--accent-text);
  font-size: 15px;
  font-weight: 620;
}
</style>
