/**
 * The delivery of goods under futures, from tender to the transfer of ownership (TCH 410, and the Gold-D procedure).
 */
@NullMarked
package io.novate.engine.delivery;

import org.jspecify.annotations.NullMarked;
