/** The card register, and the money that terminals move on cards: granted, grey and settled. */
@NullMarked
package io.fareswitch.engine.card;

import org.jspecify.annotations.NullMarked;
