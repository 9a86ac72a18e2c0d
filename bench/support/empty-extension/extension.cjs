// It only shows that it has started, and does that after the time that is measured.
/* eslint-disable @typescript-eslint/no-require-imports -- VS Code loads this file as it is. */
exports.activate = () => void setTimeout(() => require('vscode').window.setStatusBarMessage('Floor'));
