<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import type { Curve } from '../../../src-core/capital/discounting';
import { attempt, InputError } from '../../../src-core/common/problems';
import { curvesFor } from '../../../src-core/import/curve';
import { foreignCurrencies, portfolioOf } from '../../../src-core/valuation/portfolio';
import { SETTINGS } from '../../../src-core/valuation/settings';
import FieldGroup from '../../components/fields/FieldGroup.vue';
import SelectField from '../../components/fields/SelectField.vue';
import SettingField from '../../components/fields/SettingField.vue';
import PasteDialog from '../../components/PasteDialog.vue';
import { host } from '../../host';
import { useDocument } from '../../stores/document';
import type { Incoming } from '../../stores/importer';
import { useMessages } from '../../stores/messages';
import { importWorker } from '../../workers';

const [doc, messages] = [useDocument(), useMessages()];
const margin = computed(() => doc.settings.margin);
/** The other curves of the workbook that was last read. */
const offered = shallowRef<Curve[]>([]);
const pasting = ref(false);

async function read(file: Incoming | undefined): Promise<void> {
  const curves =
    file &&
    (await messages.track(
      `Reading ${file.name}`,
      () => importWorker.stop(),
      () => importWorker.call(async (api) => api.curves(file)),
    ));
  if (!curves) return;
  offered.value = curves;
  const proposed = attempt(() =>
    curvesFor(curves, portfolioOf(doc.project).currency ?? 'EUR', foreignCurrencies(doc.project), file.name),
  );
  const own = proposed instanceof InputError ? { curve: curves[0], curves: {} } : proposed;
  doc.setIn('margin', { ...own, curve: curves.find(({ name }) => name === margin.value.curve?.name) ?? own.curve });
}
const open = async (): Promise<void> => read((await host.open('data'))[0]);
</script>

<template>
  <FieldGroup title="Discounting">
    <template v-if="margin.curve">
      <SelectField
        v-if="offered.length > 1 && offered.includes(margin.curve)"
        label="Curve"
        :value="margin.curve"
        :options="offered.map((value) => ({ value, label: value.name }))"
        @change="doc.setIn('margin', { curve: $event })"
      />
      <p class="note">
        {{ margin.curve.name }}<template v-if="margin.curve.date"> at {{ margin.curve.date }}</template
        >, to year {{ margin.curve.maturities.at(-1) }}.
        <button type="button" class="link" @click="doc.setIn('margin', { curve: null, curves: {} })">
          Use a flat rate
        </button>
      </p>
      <p v-for="({ name }, code) in margin.curves" :key="code" class="note">{{ code }}: {{ name }}.</p>
    </template>
    <SettingField v-else v-bind="doc.field(SETTINGS.margin.rate)" />
    <div class="row">
      <button type="button" title="EIOPA's workbook, or a table of spot rates" @click="open">Load curve…</button>
      <button type="button" @click="pasting = true">Paste curve…</button>
    </div>
    <PasteDialog
      v-if="pasting"
      title="Paste a curve"
      hint="Yearly compounded spot rates, as 0.025 or 2.5%, with or without a column of maturities in years."
      @text="read({ name: 'Pasted curve', text: $event })"
      @close="pasting = false"
    />
  </FieldGroup>
</template>
