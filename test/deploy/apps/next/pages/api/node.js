import { lazyAnswers } from '../../lazy-data.mjs';

export default async function handler(_, response) {
  response.json(await lazyAnswers());
}
