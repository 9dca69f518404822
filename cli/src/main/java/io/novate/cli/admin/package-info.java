/** Commands that look after a data directory: audit, backup, restore, archive and credentials. */
@NullMarked
package io.novate.cli.admin;

import org.jspecify.annotations.NullMarked;
