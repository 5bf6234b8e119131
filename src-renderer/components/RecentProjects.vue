<script setup lang="ts">
import { onMounted, shallowRef } from 'vue';
import type { RecentProject } from '../../src-core/host/host';
import { host } from '../host';
import { useProjectFile } from '../stores/project-file';

const file = useProjectFile();
const recent = shallowRef<RecentProject[]>([]);
onMounted(async () => (recent.value = await host.recent()));
const reopen = async (handle: string): Promise<void> => file.open(await host.reopen(handle));
</script>

<template>
  <section v-if="recent.length">
    <h2>Recent projects</h2>
    <ul>
      <li v-for="{ name, handle, place } in recent" :key="handle">
        <button type="button" class="link" @click="reopen(handle)">{{ name }}</button>
        <span class="clip faint" :title="place">{{ place }}</span>
      </li>
    </ul>
  </section>
</template>

<style scoped>
ul {
  display: grid;
  grid-template-columns: fit-content(55%) minmax(0, 1fr);
  gap: 6px 18px;
  margin-top: 6px;
}
li {
  display: grid;
  grid-column: 1 / -1;
  grid-template-columns: subgrid;
  overflow-wrap: anywhere;
}
</style>
