import { lazyAnswers } from '../../lazy-data.mjs';

export const GET = async () => Response.json(await lazyAnswers());
