/** The schema at run time: what each message holds, whether a frame is sound, and each value as text. */
@NullMarked
package io.novate.codecs.schema;

import org.jspecify.annotations.NullMarked;
