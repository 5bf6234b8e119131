<script setup lang="ts">
import { onMounted, ref, useId } from 'vue';
import { useRecovery } from '../stores/recovery';

/** Offers the work that closed windows left unsaved. It blocks nothing, and what is not answered is kept. */
const recovery = useRecovery();
const hidden = ref(false);
const id = useId();
const { hostname } = location;
const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
onMounted(recovery.look);
// Another tab may have been closed, or have recovered something, in the meantime.
window.addEventListener('focus', () => void recovery.look());
</script>

<template>
  <section v-if="!hidden && (recovery.abandoned.length || recovery.otherPorts.length)" :aria-labelledby="id">
    <h2 :id="id">Unsaved work</h2>
    <ul>
      <li v-for="note in recovery.abandoned" :key="note.id" class="row">
        <button type="button" class="primary" @click="recovery.recover(note)">Recover</button>
        <button type="button" @click="recovery.discard(note)">Discard…</button>
        <span class="clip" :title="note.lastEdit"
          ><b>{{ note.name }}</b
          >, {{ when.format(note.time)
          }}<template v-if="note.lastEdit">. Last edit: {{ note.lastEdit }}</template></span
        >
      </li>
      <li v-for="port in recovery.otherPorts" :key="port" class="row">
        <span>
          This browser keeps unsaved work at another address,
          <a :href="`http://${hostname}:${port}/`" target="_blank">{{ hostname }}:{{ port }}</a
          >. If Quantail is not running there, start it with <code>quantail serve --port {{ port }}</code
          >.
        </span>
      </li>
    </ul>
    <button type="button" title="The work is kept, and offered at the next start" @click="hidden = true">Later</button>
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex: none;
  gap: 16px;
  align-items: flex-start;
  padding: 6px 14px;
  border-bottom: 1px solid var(--line);
  background: var(--warning-wash);
}
h2 {
  flex: none;
  line-height: 28px;
}
ul {
  flex: 1;
  min-width: 0;
  max-height: 25vh;
  overflow-y: auto;
}
li {
  flex-wrap: nowrap;
  min-height: 28px;
}
li + li {
  margin-top: 4px;
}
b {
  font-weight: 600;
}
code {
  white-space: nowrap;
}
a {
  color: var(--accent-text);
}
</style>
