/** @typedef {import('eslint').Rule.Node} Node */

/**
 * A `catch` that does not even take its error has to throw another, or have a comment that says why it need not log.
 * @type {import('eslint').Rule.RuleModule}
 */
export const noSilentCatch = {
  create({ sourceCode, report }) {
    /**
     * @param {Node} node
     * @param {boolean} hasCommentAbove
     */
    function check(node, hasCommentAbove = false) {
      const throws = /\bthrow\b|\bPromise\.reject\(/.test(sourceCode.getText(node));
      if (throws || hasCommentAbove || sourceCode.getCommentsInside(node).length) return;
      report({ node, message: 'Log this error (core/model/logger.ts), or say in a comment why there is no need.' });
    }

    return {
      /** @param {Node} clause */
      'CatchClause[param=null]': (clause) => check(clause),
      /** @param {Node} handler */
      'CallExpression[callee.property.name="catch"] > :function[params.length=0]'(handler) {
        const line = handler.loc?.start.line ?? 0;
        check(
          handler,
          sourceCode.getAllComments().some(({ loc }) => loc?.end.line === line - 1),
        );
      },
    };
  },
};
