<script setup lang="ts">
import { formatValue } from '../../../src-core/report/format';
import type { Block } from '../../../src-core/report/model';
import { usePreferences } from '../../stores/preferences';
import TermHelp from '../TermHelp.vue';
import ChartCard from './ChartCard.vue';
import NoticeList from './NoticeList.vue';
import TableCard from './TableCard.vue';
import ToDoList from './ToDoList.vue';
import WarningMark from './WarningMark.vue';

const { blocks } = defineProps<{ blocks: readonly Block[] }>();
const preferences = usePreferences();

/** Two charts in a row stand side by side where there is room. */
function paired(i: number): boolean {
  const run = (step: number): number => (blocks[i + step]?.kind === 'chart' ? 1 + run(step + Math.sign(step)) : 0);
  return run(-1) % 2 === 1 || run(1) > 0;
}
</script>

<template>
  <div class="blocks">
    <template v-for="(block, i) in blocks" :key="`${i} ${block.kind}`">
      <TableCard v-if="block.kind === 'table'" :table="block" />
      <ChartCard v-else-if="block.kind === 'chart'" :chart="block" :class="{ half: paired(i) }" />
      <ToDoList v-else-if="block.kind === 'notices' && block.toDo" :items="block.items" />
      <NoticeList v-else-if="block.kind === 'notices'" :items="block.items" />
      <dl v-else-if="block.kind === 'figures'" class="figures">
        <div v-for="item in block.items" :key="item.label" class="card">
          <dt class="note">{{ item.label }}<TermHelp :term="item.label" /></dt>
          <dd class="figure">
            {{ formatValue(item.value, item.format ?? 'amount', preferences.style)
            }}<WarningMark v-if="item.warning" :message="item.warning" />
          </dd>
        </div>
      </dl>
      <section v-else class="card">
        <h2>{{ block.title }}</h2>
        <p v-for="paragraph in block.paragraphs" :key="paragraph" class="prose">{{ paragraph }}</p>
      </section>
    </template>
  </div>
</template>

<style scoped>
.blocks,
.figures {
  display: flex;
  flex-wrap: wrap;
  gap: 12px;
}
.blocks > * {
  flex: 1 1 100%;
}
.blocks > .half {
  flex-basis: 380px;
}
.figures > .card {
  flex: 1 1 140px;
}
.figures .note {
  margin: 0;
}
.figure {
  font-size: 20px;
  font-variant-numeric: tabular-nums;
  font-weight: 620;
}
.prose {
  max-width: 90ch;
  margin-top: 6px;
  overflow-wrap: anywhere;
}
</style>
