/**
 * Goods in approved vaults, and the parties who handle them (TCH 410.08, and the Gold-D procedure's sections 6, 7 and
 * 10).
 */
@NullMarked
package io.novate.engine.vault;

import org.jspecify.annotations.NullMarked;
