/** What the centre's operator may order about cards, grey records and agents. */
@NullMarked
package io.fareswitch.engine.order;

import org.jspecify.annotations.NullMarked;
