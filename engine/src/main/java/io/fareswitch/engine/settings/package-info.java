/** The settings that can change an outcome, and so are journalled. */
@NullMarked
package io.fareswitch.engine.settings;

import org.jspecify.annotations.NullMarked;
