<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatValue, PLAIN_STYLE } from '../../../src-core/report/format';
import { knownTotal, latest } from '../../../src-core/triangle/basis';
import { useImporter } from '../../stores/importer';

const current = defineModel<string | undefined>({ required: true });
const importer = useImporter();
const shown = ref(100);

const items = computed(() => {
  const paired = new Set(importer.choices.filter(({ use }) => use).map(({ counts }) => counts));
  return importer.choices.slice(0, shown.value).map((choice, i) => {
    const { triangle, source, questions, warnings } = importer.findings.found[i];
    const total = formatValue(knownTotal(latest(triangle)) ?? 'unknown', 'amount', {
      ...PLAIN_STYLE,
      locale: undefined,
    });
    return {
      ...choice,
      place: [source.sheet, source.range].filter(Boolean).join(', '),
      summary: `${triangle.origins.length} x ${triangle.developments.length} ${triangle.basis}, ${total} to date`,
      remark: paired.has(choice.id)
        ? 'Paired as claim counts'
        : !choice.use && choice.reason
          ? `Not ticked: ${choice.reason}`
          : '',
      flag: questions.length ? 'Needs an answer' : warnings.length ? 'Has a warning' : '',
    };
  });
});
const tickAll = (use: boolean): void => importer.choices.forEach(({ id }) => importer.choose(id, { use }));
</script>

<template>
  <section class="found" aria-label="Triangles found">
    <div v-if="importer.choices.length > 2" class="row tools">
      <button type="button" class="quiet" @click="tickAll(true)">Tick all</button>
      <button type="button" class="quiet" @click="tickAll(false)">Tick none</button>
    </div>
    <p v-if="items.length === 0" class="tools faint">
      No triangle was found. Drag over its cells, or over a long table with its headings, and read that range.
    </p>
    <ul>
      <li v-for="item in items" :key="item.id" :class="{ current: item.id === current }">
        <input
          type="checkbox"
          :checked="item.use"
          :aria-label="`Import ${item.name}`"
          @change="importer.choose(item.id, { use: !item.use })"
        />
        <button type="button" @click="current = item.id">
          <b>{{ item.name }}</b>
          <span class="note">{{ item.place }}</span>
          <span class="note">{{ item.summary }}</span>
          <span v-if="item.remark" class="note">{{ item.remark }}</span>
          <span v-if="item.flag" class="flag">{{ item.flag }}</span>
        </button>
      </li>
      <li v-if="importer.choices.length > shown">
        <button type="button" class="link" @click="shown += 200">Show more of {{ importer.choices.length }}</button>
      </li>
      <li
        v-for="skipped in importer.findings.skipped.toSorted((a, b) => +b.fault - +a.fault).slice(0, 100)"
        :key="skipped.message"
        :class="{ current: skipped.region === current }"
      >
        <button type="button" class="skipped" @click="current = skipped.region">
          <span :class="skipped.fault ? 'fault' : 'note'"
            >{{ skipped.fault ? 'Cannot be read' : 'Passed over' }}:
            {{ [skipped.source.sheet, skipped.source.range].filter(Boolean).join(', ') }}</span
          >
        </button>
      </li>
    </ul>
  </section>
</template>

<style scoped>
.found {
  flex: none;
  width: 290px;
  overflow-y: auto;
  border-right: 1px solid var(--line);
  background: var(--surface);
}
.tools {
  padding: 6px 8px;
}
li {
  display: flex;
  gap: 6px;
  align-items: flex-start;
  padding: 7px 10px;
  border-bottom: 1px solid var(--line);
}
.current {
  background: var(--accent-wash);
}
li button,
li button:hover:enabled {
  display: grid;
  flex: 1;
  min-height: 24px;
  padding: 0;
  border: 0;
  background: none;
  text-align: left;
  white-space: normal;
  overflow-wrap: anywhere;
}
li .skipped {
  align-items: center;
  margin-left: 26px;
}
b {
  font-weight: 600;
}
.flag,
.fault {
  color: var(--warning);
  font-size: 12px;
  font-weight: 560;
}
.fault {
  color: var(--danger);
}
</style>
