<script setup lang="ts">
import StartScreen from '../../components/StartScreen.vue';
import { useActions } from '../../stores/actions';
import { useNavigation } from '../../stores/navigation';
import { usePolicyImport } from '../../stores/policy-import';

const [actions, navigation, policies] = [useActions(), useNavigation(), usePolicyImport()];
const ways = [
  { label: 'Open a policy file', hint: 'A workbook or a CSV file with one row a policy.', run: actions.open },
  {
    label: 'Paste from Excel',
    hint: 'Copy the policies with their headings.',
    run: () => (navigation.dialog = 'paste'),
  },
  { label: 'Try the sample', hint: 'A simulated portfolio with three rating factors.', run: policies.openSample },
];
</script>

<template>
  <StartScreen
    title="Loaded premiums by tariff class"
    lead="Give each policy's claim cost, exposure and rating factors. Quantail fits mean, quantile and expectile models, calibrates each tariff to one total, and compares them."
    :ways="ways"
  />
</template>
