/** What is cleared: currencies, products and series, with their prices and risk parameters. */
@NullMarked
package io.novate.engine.products;

import org.jspecify.annotations.NullMarked;
