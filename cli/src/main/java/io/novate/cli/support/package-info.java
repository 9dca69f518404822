/** What every command needs: exit statuses, error reporting, the terminal and the settings file. */
@NullMarked
package io.novate.cli.support;

import org.jspecify.annotations.NullMarked;
