<script setup lang="ts">
import icon from '../../assets/icon.svg';

/** What an empty workspace shows: what it is for, and the ways into it. */
defineProps<{ title: string; lead: string; ways: readonly { label: string; hint: string; run(): unknown }[] }>();
</script>

<template>
  <main>
    <div class="stack start">
      <img :src="icon" alt="" width="52" height="52" />
      <h1>{{ title }}</h1>
      <p class="faint">{{ lead }}</p>
      <div class="ways">
        <button v-for="{ label, hint, run } in ways" :key="label" type="button" @click="run()">
          <b>{{ label }}</b><span class="faint">{{ hint }}</span>
        </button>
      </div>
      <slot />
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
