/** The rules of agents' top-up machines (Agent POS), and their operators' accounts. */
@NullMarked
package io.fareswitch.engine.agent;

import org.jspecify.annotations.NullMarked;
