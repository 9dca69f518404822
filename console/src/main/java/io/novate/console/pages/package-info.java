/** What each page of the console shows, and to whom. */
@NullMarked
package io.novate.console.pages;

import org.jspecify.annotations.NullMarked;
