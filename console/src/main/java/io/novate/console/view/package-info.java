/** Tables, charts and the templates that draw them. */
@NullMarked
package io.novate.console.view;

import org.jspecify.annotations.NullMarked;
