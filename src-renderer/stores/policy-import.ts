import { proxy } from 'comlink';
import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import { messageOf } from '../../src-core/common/problems';
import { count } from '../../src-core/common/words';
import type { PlainCell } from '../../src-core/import/export';
import type { PolicyMap } from '../../src-core/import/policies';
import { newRatemaking } from '../../src-core/project/ratemaking';
import type { Policies } from '../../src-core/ratemaking/settings';
import { withoutFlags } from '../../src-core/report/wording';
import { Cancelled, WorkerClient } from '../workers/client';
import { newImportWorker } from '../workers';
import type { ImportApi } from '../workers/import.worker';
import { ratingExportWorker, ratingViewWorker, withPolicies } from '../workers/rating';
import { useDocument } from './document';
import type { Incoming } from './importer';
import { useMessages } from './messages';
import { useNavigation } from './navigation';

/** A policy file on its way into the project: it is open while the user says what its columns are. */
export const usePolicyImport = defineStore('policy-import', () => {
  const [doc, messages, navigation] = [useDocument(), useMessages(), useNavigation()];
  const worker = new WorkerClient<ImportApi>(newImportWorker);
  const file = shallowRef<{ name: string; sheets: (string | undefined)[]; headings: string[] }>();
  const map = shallowRef<PolicyMap>({ factors: [] });
  const problem = ref<string>();

  function close(): void {
    worker.stop();
    file.value = undefined;
  }

  /** A fault stays beside the choices that can mend it. */
  async function explained(work: () => Promise<void>): Promise<void> {
    problem.value = undefined;
    await work().catch((error: unknown) => {
      if (!(error instanceof Cancelled)) problem.value = withoutFlags(messageOf(error));
    });
  }

  async function survey(name: string, sheets: (string | undefined)[], sheet?: string): Promise<void> {
    const { headings, ...proposed } = await worker.call((api) => api.surveyPolicies(name, sheet));
    [file.value, map.value, problem.value] = [{ name, sheets, headings }, proposed, undefined];
  }

  async function open(incoming: Incoming): Promise<void> {
    await messages.track(`Reading ${incoming.name}`, close, async () =>
      survey(incoming.name, await worker.call((api) => api.open(incoming))),
    );
  }

  function adopt(policies: Policies): void {
    doc.edit(`Import ${count(policies.cost.length, 'policy', 'policies')} from ${policies.name}`, (old) => ({
      ...old,
      ratemaking: newRatemaking(policies, old.ratemaking),
    }));
    navigation.page = 'policies';
  }

  async function finish(): Promise<void> {
    const name = file.value?.name ?? '';
    await messages.track(`Reading ${name}`, close, (progress) =>
      explained(async () => {
        adopt(await worker.call((api) => api.policies(name, map.value, proxy(progress))));
        close();
      }),
    );
  }

  /** Another file's policies, each with its premium under every tariff. */
  function price(incoming: Incoming): Promise<PlainCell[][] | undefined> {
    const stop = (): void => [worker, ratingExportWorker].forEach((one) => one.stop());
    return messages.track(`Pricing ${incoming.name}`, stop, async (progress) => {
      const { ratemaking } = doc.project;
      if (!ratemaking) return undefined;
      await worker.call((api) => api.open(incoming));
      const factors = ratemaking.settings.factors.map(({ name }) => name);
      const others = await worker.call((api) => api.newPolicies(incoming.name, factors)).finally(close);
      return withPolicies(ratingExportWorker, ratemaking, (api, choices) =>
        api.price(choices, others, proxy(progress)),
      );
    });
  }

  return {
    file,
    map,
    problem,
    open,
    close,
    finish,
    price,
    chooseSheet: (sheet: string | undefined) =>
      explained(() => survey(file.value?.name ?? '', file.value?.sheets ?? [], sheet)),
    openSample: async () => adopt(await ratingViewWorker.call((api) => api.sample())),
  };
});
