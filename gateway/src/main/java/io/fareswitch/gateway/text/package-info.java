/** Text that came from outside, made safe for a terminal or a spreadsheet. */
@NullMarked
package io.fareswitch.gateway.text;

import org.jspecify.annotations.NullMarked;
