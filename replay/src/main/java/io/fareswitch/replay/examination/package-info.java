/**
 * The one ordered worker that judges uploads, advices and rulings against history, and writes its findings to the
 * journal.
 */
@NullMarked
package io.fareswitch.replay.examination;

import org.jspecify.annotations.NullMarked;
