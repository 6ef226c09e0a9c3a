<?xml version="1.0" encoding="UTF-8"?>
<!--
  What a journal record holds: one Event, then the facts that the engine drew from it.

  This schema only grows. Add messages, enum values, and fields at the end of a message with sinceVersion;
  never renumber, reorder or remove. Days count from 1970-01-01, money is fen, and a transaction's number is its
  settlement day in the upper 32 bits over its ordinal in that day.
-->
<sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe" package="io.fareswitch.engine.schema"
                   id="978" version="0" byteOrder="littleEndian">
  <types>
    <composite name="messageHeader">
      <type name="blockLength" primitiveType="uint16"/>
      <type name="templateId" primitiveType="uint16"/>
      <type name="schemaId" primitiveType="uint16"/>
      <type name="version" primitiveType="uint16"/>
      <type name="totalLength" primitiveType="int32" description="Of the message with this header, so that a reader can step over it."/>
    </composite>
    <composite name="groupSizeEncoding">
      <type name="blockLength" primitiveType="uint16"/>
      <type name="numInGroup" primitiveType="uint16"/>
    </composite>
    <composite name="Bytes">
      <type name="length" primitiveType="uint32" maxValue="16777216"/>
      <type name="varData" primitiveType="uint8" length="0"/>
    </composite>
    <composite name="Text">
      <type name="length" primitiveType="uint32" maxValue="16777216"/>
      <type name="varData" primitiveType="uint8" length="0" characterEncoding="UTF-8"/>
    </composite>
    <type name="MemberNumber" primitiveType="int16" description="A member's place in the settings; -1 for none."/>

    <enum name="EventType" encodingType="uint8">
      <validValue name="STARTED" description="The body is Configured; the subject is the version of the rules.">0</validValue>
      <validValue name="FRAME" description="The body is a well-formed frame, with its secrets blanked. The subject is the generation of the MAC key that matched over that of the PIN key, 32 bits each; -1 for none.">1</validValue>
      <validValue name="MALFORMED" description="The subject is the reject code over the frame's length, 32 bits each.">2</validValue>
      <validValue name="TIMER">3</validValue>
      <validValue name="LINK_UP">4</validValue>
      <validValue name="LINK_DOWN">5</validValue>
      <validValue name="REQUEST_UNDELIVERED" description="The subject is the transaction.">6</validValue>
      <validValue name="APPROVAL_UNDELIVERED" description="The subject is the transaction.">7</validValue>
      <validValue name="CUTOFF_ORDERED" description="The subject is the day to close.">8</validValue>
      <validValue name="FILES_BUILT" description="The body is DayPublished.">9</validValue>
      <validValue name="DISK_LOW" description="The subject is 1 when space runs low, 0 when it is back.">10</validValue>
            <validValue name="SESSION_ORDERED">11</validValue>
      <validValue name="KEY_MADE" description="The body is KeyOffered, with no generation or stamp yet; the subject is its use.">20</validValue>
      <validValue name="KEY_RECONFIGURED" description="A configured key or master key has changed. The subject is the use.">21</validValue>
    </enum>
    <enum name="Verdict" encodingType="uint8" description="What the gateway's keys made of a frame.">
      <validValue name="UNCHECKED">0</validValue>
      <validValue name="AUTHENTIC">1</validValue>
      <validValue name="BAD_MAC">2</validValue>
            <validValue name="BAD_PIN" description="Authentic, but its PIN block is not well formed.">3</validValue>
            <validValue name="SECURITY_FAILURE" description="Authentic, but there is no key for its PIN. Of an 0820: the key that it asks for cannot be made.">4</validValue>
    </enum>
    <enum name="Status" encodingType="uint8" description="Where a transaction stands.">
      <validValue name="IN_FLIGHT">0</validValue>
      <validValue name="APPROVED">1</validValue>
      <validValue name="DECLINED">2</validValue>
      <validValue name="TIMED_OUT">3</validValue>
      <validValue name="REVERSED" description="Approved, then reversed by its acquirer.">4</validValue>
      <validValue name="OVERTAKEN" description="Reversed by its acquirer before the issuer answered.">5</validValue>
      <validValue name="WITHDRAWN" description="Approved, but the acquirer never heard so and the centre reversed it.">6</validValue>
            <validValue name="VOIDED" description="Approved, and a void of it is in flight or approved.">7</validValue>
            <validValue name="PARTLY_REVERSED">8</validValue>
            <validValue name="REFUNDED" description="In whole or in part.">9</validValue>
            <validValue name="CREDITING" description="A load whose debit is approved, and whose credit is in flight.">10</validValue>
    </enum>
    <enum name="Evidence" encodingType="uint8" description="Which message describes a cleared item.">
      <validValue name="REQUEST" description="The frame of the record that admitted the transaction.">0</validValue>
      <validValue name="ADVICE" description="The frame of the AdviceStored before it in the same record.">1</validValue>
            <validValue name="EVENT" description="The record's own frame, which the centre answered and did not pass on.">2</validValue>
    </enum>
  </types>

  <sbe:message name="Event" id="1">
    <field name="elapsedNs" id="1" type="int64" description="Never goes back, even across restarts. For deadlines."/>
    <field name="wallMs" id="2" type="int64" description="UTC. For dates."/>
    <field name="link" id="3" type="int64"/>
    <field name="subject" id="4" type="int64"/>
    <field name="utcOffsetMinutes" id="5" type="int16"/>
    <field name="member" id="6" type="MemberNumber"/>
    <field name="eventType" id="7" type="EventType"/>
    <field name="verdict" id="8" type="Verdict"/>
    <data name="body" id="100" type="Bytes"/>
  </sbe:message>

  <!-- The centre -->

  <sbe:message name="Restarted" id="10" description="Every link is down.">
    <field name="rulesVersion" id="1" type="int32"/>
  </sbe:message>
  <sbe:message name="Configured" id="11" description="All settings that can change an outcome. Restated each day.">
    <group name="entries" id="1">
      <data name="name" id="2" type="Text"/>
      <data name="text" id="3" type="Text"/>
    </group>
  </sbe:message>
  <sbe:message name="TraceUsed" id="12">
    <field name="trace" id="1" type="int32"/>
  </sbe:message>
  <sbe:message name="DiskChanged" id="13">
    <field name="low" id="1" type="int8"/>
  </sbe:message>

  <!-- Days -->

  <sbe:message name="DayOpened" id="20" description="New requests belong to this day. Restated at each start.">
    <field name="day" id="1" type="int32"/>
  </sbe:message>
  <sbe:message name="CutoffBegun" id="21">
    <field name="day" id="1" type="int32"/>
    <field name="windowEndNs" id="2" type="int64"/>
  </sbe:message>
  <sbe:message name="DayClosed" id="22" description="No later fact clears on this day.">
    <field name="day" id="1" type="int32"/>
  </sbe:message>
  <sbe:message name="DayPublished" id="23">
    <field name="day" id="1" type="int32"/>
    <field name="clearingVersion" id="2" type="int32"/>
    <group name="files" id="3">
      <field name="size" id="4" type="int64"/>
      <data name="path" id="5" type="Text"/>
      <data name="sha256" id="6" type="Text"/>
      <data name="seal" id="7" type="Text" description="The MAK and MAC of a sequential file's trailer; else empty."/>
    </group>
  </sbe:message>

  <sbe:message name="SessionOpened" id="24" description="New requests belong to this clearing session. A day opens with session 1.">
        <field name="session" id="1" type="int8"/>
    </sbe:message>

    <!-- Members -->

  <sbe:message name="LinksChanged" id="30">
    <field name="member" id="1" type="MemberNumber"/>
    <field name="links" id="2" type="int16" description="How many are up now."/>
  </sbe:message>
  <sbe:message name="SignOnChanged" id="31">
    <field name="member" id="1" type="MemberNumber"/>
    <field name="signedOn" id="2" type="int8"/>
  </sbe:message>

  <!-- Transactions -->

  <sbe:message name="Admitted" id="40" description="The record's frame is a new transaction, and its identity is taken.">
    <field name="transaction" id="1" type="int64"/>
    <field name="original" id="2" type="int64" description="The transaction that it undoes, refunds or completes; 0 for none."/>
    <field name="acquirer" id="3" type="MemberNumber"/>
    <field name="issuer" id="4" type="MemberNumber"/>
    <field name="kind" id="5" type="int8" description="Kind.code()"/>
        <field name="session" id="6" type="int8"/>
        <field name="converted" id="7" type="int8" description="1 if it goes from a single message to a dual-message issuer."/>
        <field name="payee" id="8" type="MemberNumber" description="Of a load from another account, whose issuer is the payer."/>
  </sbe:message>
  <sbe:message name="Forwarded" id="41" description="The record's frame went to its issuer, and the timeout runs.">
    <field name="transaction" id="1" type="int64"/>
  </sbe:message>
  <sbe:message name="Concluded" id="42" description="The transaction has its outcome, and is no longer in flight.">
    <field name="transaction" id="1" type="int64"/>
    <field name="approvedFen" id="2" type="int64"/>
    <field name="authorisation" id="3" type="int64" description="Field 38: six characters, the first in the lowest byte."/>
    <field name="response" id="4" type="int16" description="Field 39: two characters, the first in the upper byte."/>
    <field name="status" id="5" type="Status"/>
  </sbe:message>
  <sbe:message name="StatusChanged" id="43" description="Something later undid or restored the transaction.">
    <field name="transaction" id="1" type="int64"/>
    <field name="status" id="2" type="Status"/>
  </sbe:message>
  <sbe:message name="Cleared" id="44" description="Money moves, in the direction of the kind: one line in the issuer's file, and one in the acquirer's and any payee's unless issuerOnly.">
    <field name="transaction" id="1" type="int64" description="Whose outcome this is. For a reversal, the original."/>
    <field name="beforeFen" id="2" type="int64" description="What stood of the transaction before: 0 for a new one."/>
    <field name="afterFen" id="3" type="int64" description="What stands now: 0 when it is wholly reversed."/>
    <field name="authorisation" id="4" type="int64"/>
    <field name="day" id="5" type="int32"/>
    <field name="acquirer" id="6" type="MemberNumber"/>
    <field name="issuer" id="7" type="MemberNumber"/>
    <field name="response" id="8" type="int16"/>
    <field name="kind" id="9" type="int8"/>
    <field name="issuerOnly" id="10" type="int8"/>
    <field name="evidence" id="11" type="Evidence"/>
        <field name="session" id="12" type="int8"/>
        <field name="converted" id="13" type="int8"/>
        <field name="payee" id="14" type="MemberNumber"/>
    </sbe:message>
    <sbe:message name="Reduced" id="45" description="Part or all of an approved amount has been given back.">
        <field name="transaction" id="1" type="int64"/>
        <field name="remainingFen" id="2" type="int64"/>
        <field name="status" id="3" type="Status"/>
    </sbe:message>
    <sbe:message name="PayeeAsked" id="46" description="A load's debit is approved. Its credit is in flight, and the timeout runs anew.">
        <field name="transaction" id="1" type="int64"/>
        <field name="authorisation" id="2" type="int64" description="The payer's."/>
    </sbe:message>
    <sbe:message name="HoldOpened" id="47" description="An approved authorisation waits for its completion.">
        <field name="transaction" id="1" type="int64" description="Also names the hold."/>
        <field name="lastDay" id="2" type="int32" description="It expires after this day."/>
        <field name="keepUntilDay" id="3" type="int32" description="It is forgotten after this day."/>
    </sbe:message>
    <sbe:message name="HoldChanged" id="48">
        <field name="hold" id="1" type="int64"/>
        <field name="takenBy" id="2" type="int64" description="What completed or cancelled it, or is doing so; 0 if it is open."/>
        <field name="heldFen" id="3" type="int64"/>
        <field name="keepUntilDay" id="4" type="int32"/>
    </sbe:message>

  <!-- Store and forward -->

  <sbe:message name="ApprovalDropped" id="49" description="The issuer approved, but not what was asked. The transaction is still in flight.">
    <field name="transaction" id="1" type="int64"/>
  </sbe:message>
  <sbe:message name="AdviceStored" id="50">
    <field name="advice" id="1" type="int64" description="Counts up from 1 over the journal's life."/>
    <field name="transaction" id="2" type="int64"/>
    <field name="member" id="3" type="MemberNumber"/>
    <data name="frame" id="100" type="Bytes"/>
  </sbe:message>
  <sbe:message name="AdviceSent" id="51">
    <field name="advice" id="1" type="int64"/>
    <field name="member" id="2" type="MemberNumber"/>
  </sbe:message>
  <sbe:message name="AdviceAnswered" id="52">
    <field name="advice" id="1" type="int64"/>
    <field name="member" id="2" type="MemberNumber"/>
    <field name="response" id="3" type="int16"/>
  </sbe:message>
  <sbe:message name="AdvicesHeld" id="53" description="Stored advices wait until the member answers this echo.">
    <field name="echoStamp" id="1" type="int64" description="Its fields 7 and 11 as one number."/>
    <field name="member" id="2" type="MemberNumber"/>
  </sbe:message>
  <sbe:message name="AdvicesReleased" id="54" description="The member is back: every stored advice is due at once.">
    <field name="member" id="1" type="MemberNumber"/>
  </sbe:message>

  <!-- Keys. A use is 1 for the PIN key and 2 for the MAC key. Generation 0 is the configured key. -->

  <sbe:message name="KeyOffered" id="70" description="An 0800 went out. Its key, ECB under the member's master key, is pending.">
    <field name="stamp" id="1" type="int64" description="Its fields 7 and 11 as one number."/>
    <field name="first" id="2" type="int64" description="The wrapped key's first eight bytes, the first in the highest."/>
    <field name="second" id="3" type="int64"/>
    <field name="basis" id="4" type="int64" description="The check value of the master key over that of the configured key."/>
    <field name="generation" id="5" type="int32"/>
    <field name="member" id="6" type="MemberNumber"/>
    <field name="use" id="7" type="int8"/>
    <field name="algorithm" id="8" type="int8" description="The second digit of field 53."/>
  </sbe:message>
  <sbe:message name="KeyAdopted" id="71" description="The pending key is current, and the one before counts until the grace ends.">
    <field name="graceEndNs" id="1" type="int64"/>
    <field name="member" id="2" type="MemberNumber"/>
    <field name="use" id="3" type="int8"/>
  </sbe:message>
  <sbe:message name="KeyRefused" id="72" description="The pending key is dropped.">
    <field name="member" id="1" type="MemberNumber"/>
    <field name="use" id="2" type="int8"/>
  </sbe:message>
  <sbe:message name="KeyReverted" id="73" description="Every reset key is dropped, and the configured one is current.">
    <field name="member" id="1" type="MemberNumber"/>
    <field name="use" id="2" type="int8"/>
  </sbe:message>
</sbe:messageSchema>
