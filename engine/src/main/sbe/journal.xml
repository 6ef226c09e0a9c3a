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
      <validValue name="RELOADED" description="The body is Configured.">12</validValue>
      <validValue name="STOP_ORDERED">19</validValue>
      <validValue name="KEY_MADE" description="The body is KeyOffered, with no generation or stamp yet; the subject is its use.">20</validValue>
      <validValue name="KEY_RECONFIGURED" description="A configured key or master key has changed. The subject is the use.">21</validValue>
      <validValue name="FINDINGS" description="The examiner has drawn the facts that follow. The subject is their length.">30</validValue>
            <validValue name="TERMINAL_CALLED" description="The body is a terminal's request, with its secrets blanked and the gateway's verdicts. The subject is the protocol.">40</validValue>
            <validValue name="ORDERED" description="The body is an operator's order about members, cards, grey records or agents.">41</validValue>
      <validValue name="ACTED" description="The body says who asked for what, at the admin port or the console. It has no facts.">42</validValue>
    </enum>
    <enum name="Verdict" encodingType="uint8" description="What the gateway's keys made of a frame.">
      <validValue name="UNCHECKED">0</validValue>
      <validValue name="AUTHENTIC">1</validValue>
      <validValue name="BAD_MAC">2</validValue>
            <validValue name="BAD_PIN" description="Authentic, but its PIN block is not well formed.">3</validValue>
            <validValue name="SECURITY_FAILURE" description="Authentic, but there is no key for its PIN. Of an 0820: the key that it asks for cannot be made.">4</validValue>
      <validValue name="UNVERIFIABLE" description="The security module did not answer, so nothing is known of its MAC.">5</validValue>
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
    <enum name="Form" encodingType="uint8" description="How a ride's record is laid out.">
      <validValue name="JTT">0</validValue>
      <validValue name="CUP">1</validValue>
      <validValue name="CITY" description="A line of FH, without its line end.">2</validValue>
    </enum>
    <enum name="Fate" encodingType="uint8" description="What became of an uploaded record.">
      <validValue name="CLEARED">0</validValue>
      <validValue name="HELD" description="A suspect. It moves no money unless an operator settles it.">1</validValue>
      <validValue name="REJECTED">2</validValue>
      <validValue name="NOTED" description="A test record, or one of locking a card: passed on, and moving no money.">3</validValue>
      <validValue name="RISK_NOTICE" description="Of a risk file: passed on, and moving no money.">4</validValue>
    </enum>
    <enum name="Flaw" encodingType="uint8" description="Why a record is held or rejected. The first six are the codes of DT.">
      <validValue name="NONE">0</validValue>
      <validValue name="FORMAT">1</validValue>
      <validValue name="DUPLICATE">2</validValue>
      <validValue name="NO_ISSUER">3</validValue>
      <validValue name="WRONG_TAC">4</validValue>
      <validValue name="BLACKLISTED">5</validValue>
      <validValue name="OUT_OF_DATE">6</validValue>
      <validValue name="NOT_PAID_BY_CHIP">7</validValue>
    </enum>
    <enum name="Refusal" encodingType="uint8" description="Why a whole file is rejected. They are the reasons of TC003.">
      <validValue name="NONE">0</validValue>
      <validValue name="COUNT">1</validValue>
      <validValue name="MAC">2</validValue>
      <validValue name="TOO_MANY_ERRORS">3</validValue>
      <validValue name="OTHER">99</validValue>
    </enum>
    <enum name="Step" encodingType="uint8" description="What happened in a case.">
      <validValue name="HELD" description="An uploaded ride is a suspect. RideJudged says so, and no CaseAdvanced.">0</validValue>
      <validValue name="RETURNED" description="Its issuer sent a ride back, which is a suspect again.">1</validValue>
      <validValue name="SETTLED" description="An operator let a suspect clear.">2</validValue>
      <validValue name="REFUSED" description="An operator ruled against a suspect.">3</validValue>
      <validValue name="DISPUTED" description="A dispute took effect.">4</validValue>
      <validValue name="WAITING" description="A dispute waits for an operator.">5</validValue>
      <validValue name="GRANTED" description="An operator gave it an amount.">6</validValue>
      <validValue name="DISMISSED">7</validValue>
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
  <sbe:message name="StopBegun" id="19" description="No new work is taken until the next start."/>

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
      <field name="parts" id="8" type="int32" description="A city file comes in parts with rising numbers. The path is the first one's; the size and digest are of them all."/>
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
  <sbe:message name="BarChanged" id="32" description="An operator bars a member from new business, or readmits it.">
    <field name="member" id="1" type="MemberNumber"/>
    <field name="barred" id="2" type="int8"/>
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

  <sbe:message name="Answered" id="55" description="The centre itself answered the record's frame, which it need not have admitted.">
    <field name="response" id="1" type="int16"/>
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

  <!--
    Findings: the facts of a FINDINGS event. They come in dossiers, one after another. A dossier that is never closed was
    cut short, and counts for nothing; but a CardListed, and that an advice was repeated, hold regardless.
  -->

  <sbe:message name="DossierOpened" id="80" description="Its rides and cases belong to this day and session.">
    <field name="day" id="1" type="int32"/>
    <field name="member" id="2" type="MemberNumber" description="Whose upload it is."/>
    <field name="session" id="3" type="int8"/>
    <data name="name" id="100" type="Text" description="The upload's; else empty."/>
  </sbe:message>
  <sbe:message name="DossierClosed" id="81">
    <field name="findings" id="1" type="int64" description="How many came since it was opened."/>
  </sbe:message>
  <sbe:message name="UploadAnswered" id="82" description="If it is refused, its dossier holds nothing else.">
    <field name="records" id="1" type="int32"/>
    <field name="rejected" id="2" type="int32"/>
    <field name="held" id="3" type="int32"/>
    <field name="refusal" id="4" type="Refusal"/>
    <field name="sequential" id="5" type="int8"/>
    <data name="why" id="100" type="Text"/>
  </sbe:message>
  <sbe:message name="Remarked" id="83" description="What the sender should know of one record.">
    <data name="text" id="100" type="Text"/>
  </sbe:message>
  <sbe:message name="RideJudged" id="84" description="An uploaded record.">
    <field name="card" id="1" type="int64" description="Its issuer's number over its last 16 digits; 0 if either is unknown."/>
    <field name="identity" id="2" type="int64" description="With the card, what a duplicate shares; 0 for none."/>
    <field name="amountFen" id="3" type="int64"/>
    <field name="refunded" id="4" type="int64" description="Of a refund: the acquirer's number over fields 7 and 11 of its original; else 0."/>
    <field name="serial" id="5" type="int32" description="The centre's, from 1 in each day."/>
    <field name="acquirer" id="12" type="MemberNumber"/>
    <field name="issuer" id="7" type="MemberNumber"/>
    <field name="kind" id="8" type="int8"/>
    <field name="form" id="9" type="Form"/>
    <field name="fate" id="10" type="Fate"/>
    <field name="flaw" id="11" type="Flaw"/>
        <field name="balanceFen" id="13" type="int64" description="A purse's, before the ride; -1 if the record does not say."/>
        <field name="time" id="14" type="int64" description="The terminal's, as YYYYMMDDhhmmss."/>
        <field name="counter" id="15" type="int32" description="A purse's sequence number; -1 if the record does not say."/>
    <data name="content" id="100" type="Bytes" description="As it came if it is rejected; else with hex in upper case and text in GB18030."/>
  </sbe:message>
  <sbe:message name="AdviceJudged" id="85" description="An offline purchase or a refund from the member link. The fields are those of RideJudged.">
    <field name="card" id="1" type="int64"/>
    <field name="identity" id="2" type="int64"/>
    <field name="amountFen" id="3" type="int64"/>
    <field name="refunded" id="4" type="int64"/>
    <field name="transaction" id="5" type="int64"/>
    <field name="repeated" id="6" type="int8" description="1 if the ride has come before, so that this does not clear."/>
  </sbe:message>
  <sbe:message name="AdvicesReviewed" id="86">
    <field name="through" id="1" type="int64" description="Every advice up to this record has been judged."/>
    <field name="advices" id="2" type="int64" description="How many that is, over the journal's life."/>
  </sbe:message>
  <sbe:message name="CardListed" id="87" description="A card joins or leaves the blacklist.">
    <field name="card" id="1" type="int64"/>
    <field name="time" id="2" type="int64" description="YYYYMMDDhhmmss, as its issuer gave it."/>
    <field name="day" id="3" type="int32" description="Whose incremental list shows it."/>
    <field name="listed" id="4" type="int8"/>
    <field name="lastWord" id="5" type="int64" description="As the time, or later if its issuer has said the same again. Such a repeat is in no day's list."/>
  </sbe:message>
  <sbe:message name="CardRestated" id="88" description="One line of the day's full blacklist.">
    <field name="card" id="1" type="int64"/>
    <field name="time" id="2" type="int64"/>
  </sbe:message>
  <sbe:message name="CaseAdvanced" id="89" description="A step in the history of a suspect or a disputed transaction. Money moves as it would for the original.">
    <field name="origin" id="1" type="int64" description="Names the original: see Origin."/>
    <field name="beforeFen" id="2" type="int64" description="What stood of the original before."/>
    <field name="afterFen" id="3" type="int64"/>
    <field name="time" id="4" type="int64" description="MMDDhhmmss."/>
    <field name="previousTime" id="5" type="int64" description="This and the next three are of the dispute before, or else of the original."/>
    <field name="previousFen" id="6" type="int64"/>
    <field name="previousDay" id="7" type="int32"/>
    <field name="previousTrace" id="8" type="int32"/>
    <field name="trace" id="9" type="int32"/>
    <field name="code" id="10" type="int32" description="A dispute's type, or the error code of a ride that is returned."/>
    <field name="interchangePpm" id="11" type="int32" description="This and the next two are the original's fees; -1 for those of the dossier's day."/>
    <field name="acquirerServicePpm" id="12" type="int32"/>
    <field name="issuerServicePpm" id="13" type="int32"/>
    <field name="acquirer" id="14" type="MemberNumber"/>
    <field name="issuer" id="15" type="MemberNumber"/>
    <field name="payee" id="16" type="MemberNumber"/>
    <field name="raiser" id="17" type="MemberNumber"/>
    <field name="kind" id="18" type="int8"/>
    <field name="converted" id="19" type="int8"/>
    <field name="step" id="20" type="Step"/>
    <field name="form" id="21" type="Form"/>
    <field name="serial" id="22" type="int32" description="Of a settled ride of a sequential file, its number in this day's B and C; else zero."/>
    <data name="reference" id="100" type="Text"/>
    <data name="content" id="101" type="Bytes" description="The original's record; of a message, its segments 0 and 2."/>
  </sbe:message>
  <sbe:message name="DayReviewed" id="90" description="No later finding belongs to this closed day, so it can be cleared.">
    <field name="day" id="1" type="int32"/>
    <field name="horizon" id="2" type="int32" description="Rides dated before this day are forgotten."/>
  </sbe:message>

    <!-- Cards and terminals. Rows, grants and rides are values in a row, as RowWriter writes them. -->

    <sbe:message name="RowSet" id="110" description="A row of one of the tables of cards and terminals is set outright.">
        <field name="key" id="1" type="int64"/>
        <field name="subkey" id="2" type="int64"/>
        <field name="keepUntilDay" id="3" type="int32" description="It is forgotten after this day."/>
        <field name="width" id="4" type="int16" description="The most bytes in a row of this table."/>
        <field name="table" id="5" type="int8"/>
        <data name="row" id="100" type="Bytes" description="Empty to remove it."/>
    </sbe:message>
    <sbe:message name="GrantMoved" id="111" description="A grant is given and grey, or is confirmed or cancelled. It is confirmed at most once, and clears on that day.">
        <field name="day" id="1" type="int32"/>
        <field name="session" id="2" type="int8"/>
        <data name="grant" id="100" type="Bytes"/>
    </sbe:message>
    <sbe:message name="RideUploaded" id="112" description="An offline purchase from a purse terminal waits for the examiner.">
        <data name="ride" id="100" type="Bytes"/>
    </sbe:message>
    <sbe:message name="AgentReplenished" id="113">
        <field name="amountFen" id="1" type="int64"/>
        <field name="time" id="2" type="int64" description="YYYYMMDDhhmmss."/>
        <field name="agent" id="3" type="int32"/>
        <field name="day" id="4" type="int32"/>
        <data name="note" id="100" type="Text"/>
    </sbe:message>
    <sbe:message name="AgentStated" id="114" description="Where an operator's account stands at the end of a day.">
        <field name="creditFen" id="1" type="int64"/>
        <field name="usedFen" id="2" type="int64"/>
        <field name="greyFen" id="3" type="int64"/>
        <field name="greyCount" id="4" type="int32"/>
        <field name="agent" id="5" type="int32"/>
        <field name="day" id="6" type="int32"/>
    </sbe:message>
</sbe:messageSchema>
