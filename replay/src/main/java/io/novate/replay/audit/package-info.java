/** An auditor's tools: verify, dump and explain. */
@NullMarked
package io.novate.replay.audit;

import org.jspecify.annotations.NullMarked;
