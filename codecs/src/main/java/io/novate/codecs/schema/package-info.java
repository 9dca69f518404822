/** The schema at run time: the fields of each message, the shape check for frames, and the text form of values. */
@NullMarked
package io.novate.codecs.schema;

import org.jspecify.annotations.NullMarked;
