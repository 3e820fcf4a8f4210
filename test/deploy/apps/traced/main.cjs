const { lazyAnswers } = require('./required-data.cjs');

lazyAnswers().then((answers) => console.log(JSON.stringify(answers)));
