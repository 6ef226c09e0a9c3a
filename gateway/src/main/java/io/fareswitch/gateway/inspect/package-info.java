/** Frames and files, field by field, with card numbers masked and secrets left out. */
@NullMarked
package io.fareswitch.gateway.inspect;

import org.jspecify.annotations.NullMarked;
