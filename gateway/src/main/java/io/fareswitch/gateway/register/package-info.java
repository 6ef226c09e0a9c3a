/** Lists of cards, as people save them from a spreadsheet. */
@NullMarked
package io.fareswitch.gateway.register;

import org.jspecify.annotations.NullMarked;
