// Node's own import(), which the test runner leaves alone because this file is required.
module.exports = (url) => import(url);
