<script setup lang="ts">
import { useNavigation, type PageId } from '../stores/navigation';
import { PAGES } from '../views/pages';

const navigation = useNavigation();
const ids = Object.keys(PAGES) as PageId[];
</script>

<template>
  <nav aria-label="Views">
    <template v-for="(id, i) in ids" :key="id">
      <p v-if="PAGES[id].workspace !== PAGES[ids[i - 1]]?.workspace" class="note">{{ PAGES[id].workspace }}</p>
      <button
        type="button"
        :aria-current="navigation.page === id ? 'page' : undefined"
        :title="i < 9 ? `Alt+${i + 1}` : undefined"
        @click="navigation.page = id"
      >
        {{ PAGES[id].label }}
      </button>
    </template>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex: none;
  flex-direction: column;
  gap: 1px;
  width: 148px;
  padding: 4px 8px;
  overflow-y: auto;
  border-right: 1px solid var(--line);
  background: var(--surface);
}
p {
  margin: 12px 10px 4px;
  font-size: 11px;
  font-weight: 600;
  letter-spacing: 0.04em;
  text-transform: uppercase;
}
button {
  min-height: 28px;
  border: 0;
  background: none;
  text-align: left;
}
button[aria-current],
button[aria-current]:hover {
  background: var(--accent-wash);
  color: var(--accent-text);
  font-weight: 600;
}
</style>
