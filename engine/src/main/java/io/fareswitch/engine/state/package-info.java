/** What the engine remembers. Rules read it; only facts change it. */
@NullMarked
package io.fareswitch.engine.state;

import org.jspecify.annotations.NullMarked;
