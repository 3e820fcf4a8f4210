import { lazyAnswers } from './lazy-data.mjs';

lazyAnswers().then((answers) => console.log(JSON.stringify(answers)));
