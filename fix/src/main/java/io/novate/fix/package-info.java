/** An optional FIX 4.4 gateway. Its commands are sequenced and authorised like those of any other client. */
@NullMarked
package io.novate.fix;

import org.jspecify.annotations.NullMarked;
