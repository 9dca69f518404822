/** Goods in approved vaults, and their delivery under futures (TCH 410 and the Gold-D procedure). */
@NullMarked
package io.novate.engine.delivery;

import org.jspecify.annotations.NullMarked;
