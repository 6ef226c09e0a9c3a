/** What the rules of both kinds of terminal work with. */
@NullMarked
package io.fareswitch.engine.terminal;

import org.jspecify.annotations.NullMarked;
