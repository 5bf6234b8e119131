<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { count, list } from '../../../src-core/common/words';
import type { Located } from '../../../src-core/import/triangles/found';
import { rollForward } from '../../../src-core/project/roll-forward';
import NoticeList from '../../components/blocks/NoticeList.vue';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import PageLayout from '../../components/PageLayout.vue';
import { useDocument, withUniqueNames } from '../../stores/document';
import { useImporter } from '../../stores/importer';
import { useMessages } from '../../stores/messages';
import { useNavigation } from '../../stores/navigation';
import FoundDetails from './FoundDetails.vue';
import FoundList from './FoundList.vue';
import ReadingOptions from './ReadingOptions.vue';
import SheetPreview from './SheetPreview.vue';

const [doc, importer, messages, navigation] = [useDocument(), useImporter(), useMessages(), useNavigation()];
const picked = ref<string>();
const chosenSheet = ref(0);

/** A change of options can rename a table's triangles or make a block unreadable; the choice then stays with its region. */
const located = computed<Located | undefined>(() => {
  const { found, skipped } = importer.findings;
  const inRegion = ({ region }: Located): boolean =>
    picked.value === region || (picked.value?.startsWith(`${region}#`) ?? false);
  return (
    found.find(({ id }) => id === picked.value) ??
    skipped.find(({ region }) => region === picked.value) ??
    found.find(inRegion) ??
    skipped.find(inRegion) ??
    found.find(({ questions }) => questions.length) ??
    found[0] ??
    skipped[0]
  );
});
const index = computed(() => importer.findings.found.findIndex((found) => found === located.value));
const current = computed({
  get: () => importer.findings.found[index.value]?.id ?? located.value?.region,
  set: (id) => (picked.value = id),
});
const skipped = computed(() => importer.findings.skipped.filter(({ region }) => region === located.value?.region));

const sheets = computed(() =>
  importer.files.flatMap((file) =>
    file.sheets.map((sheet) => ({ file, sheet, label: [file.incoming.name, sheet].filter(Boolean).join(': ') })),
  ),
);
watch(
  current,
  () => {
    picked.value ??= current.value;
    const at = sheets.value.findIndex(
      ({ file, sheet }) => file.incoming.name === located.value?.source.file && sheet === located.value.source.sheet,
    );
    if (at >= 0) chosenSheet.value = at;
  },
  { immediate: true },
);

const ticked = computed(() => importer.choices.filter(({ use }) => use));
const open = computed(() => {
  const needed = new Set(ticked.value.flatMap(({ id, counts }) => [id, counts]));
  return importer.findings.found.find(({ id, questions }) => questions.length > 0 && needed.has(id));
});

function showMarked(): void {
  const { found, skipped: others } = sheets.value[chosenSheet.value].file.findings;
  const marked = [...others, ...found].findLast(({ region }) => /\(chosen\)$|, table$/.test(region));
  if (marked) picked.value = marked.region;
  else messages.tell('That range holds no triangle.');
}

function finish(): void {
  const lines = importer.lines();
  const files = list(importer.files.map(({ incoming }) => incoming.name));
  if (importer.rolling) doc.edit(`Roll forward to ${files}`, (project) => withUniqueNames(rollForward(project, lines)));
  else doc.addLines(`Import ${count(lines.length, 'triangle')} from ${files}`, lines);
  navigation.page = importer.rolling ? 'change' : 'data';
  importer.close();
}
</script>

<template>
  <FoundList v-model="current" />
  <PageLayout :title="importer.rolling ? 'Roll forward' : 'Import'">
    <template #tools>
      <button v-if="open" type="button" class="link" @click="picked = open.id">Answer a question first</button>
      <button type="button" @click="importer.close">Cancel</button>
      <button
        type="button"
        class="primary"
        :disabled="ticked.length === 0 || open !== undefined || messages.task !== undefined"
        @click="finish"
      >
        {{ importer.rolling ? 'Roll forward' : 'Import' }} {{ count(ticked.length, 'triangle') }}
      </button>
    </template>
    <select v-model="chosenSheet" aria-label="Sheet" class="sheets">
      <option v-for="({ label }, i) in sheets" :key="i" :value="i">{{ label }}</option>
    </select>
    <SheetPreview
      v-if="sheets[chosenSheet]"
      :file="sheets[chosenSheet].file"
      :sheet="sheets[chosenSheet].sheet"
      :current="located"
      @marked="showMarked"
    />
    <template v-if="located" #panel>
      <FieldGroup v-if="skipped.length" title="Not read"
        ><NoticeList :items="skipped.map(({ fault, message }) => ({ severe: fault, about: '', message }))"
      /></FieldGroup>
      <FoundDetails v-if="index >= 0" :found="importer.findings.found[index]" :choice="importer.choices[index]" />
      <ReadingOptions :located="located" :found="importer.findings.found[index]" />
    </template>
  </PageLayout>
</template>

<style scoped>
.sheets {
  align-self: flex-start;
}
</style>
