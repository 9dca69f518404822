<?xml version="1.0" encoding="UTF-8"?>
<!--
  The single definition of every message. The text form, CSV reader, JSON output and shape check all follow from it.

  Template ids: 1-99 session, 100-499 commands, 500-599 answers, 600 and up members' events.
  A verb or key is the name in kebab case, unless a field's semanticType gives another.
  After a release the schema only grows: raise the version, and append optional fields with sinceVersion.
-->
<sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe" package="io.novate.codecs.sbe" id="7401" version="1"
                   byteOrder="littleEndian" description="Novate">
  <types>
    <composite name="messageHeader">
      <type name="blockLength" primitiveType="uint16"/>
      <type name="templateId" primitiveType="uint16"/>
      <type name="schemaId" primitiveType="uint16"/>
      <type name="version" primitiveType="uint16"/>
    </composite>
    <composite name="Text">
      <type name="length" primitiveType="uint32" maxValue="1048576"/>
      <type name="varData" primitiveType="uint8" length="0" characterEncoding="UTF-8"/>
    </composite>
    <composite name="Decimal" description="mantissa x 10^exponent">
      <type name="mantissa" primitiveType="int64"/>
      <type name="exponent" primitiveType="int8"/>
    </composite>
    <composite name="Losses" description="16 decimals that share an exponent">
      <type name="mantissas" primitiveType="int64" length="16"/>
      <type name="exponent" primitiveType="int8"/>
    </composite>
    <composite name="DecimalList" description="Up to 16 decimals that share an exponent; the unused ones are null">
      <type name="mantissas" primitiveType="int64" length="16"/>
      <type name="exponent" primitiveType="int8"/>
    </composite>
    <type name="IdList" primitiveType="char" length="528" description="Up to 16 ids with commas between them"/>
    <type name="Time" primitiveType="uint64" description="Nanoseconds since 1970, UTC"/>
    <type name="Id" primitiveType="char" length="32" description="Printable ASCII, padded with zero bytes"/>
    <type name="CurrencyCode" primitiveType="char" length="3"/>
    <type name="Date" primitiveType="int32" description="Days since 1970-01-01"/>
    <type name="Count" primitiveType="int64"/>
    <type name="Bytes32" primitiveType="uint8" length="32"/>

    <enum name="YesNo" encodingType="uint8">
      <validValue name="NO">0</validValue>
      <validValue name="YES">1</validValue>
    </enum>
    <enum name="Role" encodingType="uint8">
      <validValue name="LOCAL" description="Whoever can write the data directory; may send anything">1</validValue>
      <validValue name="OPERATOR">2</validValue>
      <validValue name="EXCHANGE">3</validValue>
      <validValue name="MEMBER">4</validValue>
    </enum>
    <enum name="Door" encodingType="uint8">
      <validValue name="LOCAL">1</validValue>
      <validValue name="TCP">2</validValue>
    </enum>
    <enum name="Preset" encodingType="uint8">
      <validValue name="TCH">1</validValue>
      <validValue name="SEOCH">2</validValue>
    </enum>
    <enum name="AccountType" encodingType="uint8">
      <validValue name="HOUSE">1</validValue>
      <validValue name="OMNIBUS_CLIENT">2</validValue>
      <validValue name="INDIVIDUAL_CLIENT">3</validValue>
      <validValue name="CLIENT_OFFSET_CLAIM">4</validValue>
      <validValue name="MARKET_MAKER">5</validValue>
      <validValue name="DAILY">6</validValue>
      <validValue name="APT">7</validValue>
      <validValue name="SINK">8</validValue>
      <validValue name="SUSPENSE">9</validValue>
    </enum>
    <enum name="Keeping" encodingType="uint8">
      <validValue name="NET">1</validValue>
      <validValue name="GROSS">2</validValue>
    </enum>
    <enum name="Offsetting" encodingType="uint8">
      <validValue name="MANUAL">1</validValue>
      <validValue name="AUTO">2</validValue>
    </enum>
    <enum name="Side" encodingType="uint8">
      <validValue name="HOUSE">1</validValue>
      <validValue name="CLIENT">2</validValue>
    </enum>
    <enum name="Settlement" encodingType="uint8">
      <validValue name="CASH">1</validValue>
      <validValue name="PHYSICAL">2</validValue>
    </enum>
    <enum name="ExerciseStyle" encodingType="uint8">
      <validValue name="EUROPEAN">1</validValue>
      <validValue name="AMERICAN">2</validValue>
    </enum>
    <enum name="SeriesKind" encodingType="uint8">
      <validValue name="FUTURE">1</validValue>
      <validValue name="CALL">2</validValue>
      <validValue name="PUT">3</validValue>
    </enum>
    <enum name="Effect" encodingType="uint8">
      <validValue name="OPEN">1</validValue>
      <validValue name="CLOSE">2</validValue>
    </enum>
    <enum name="Direction" encodingType="uint8">
      <validValue name="BUY">1</validValue>
      <validValue name="SELL">2</validValue>
    </enum>
    <enum name="CashKind" encodingType="uint8">
      <validValue name="VARIATION">1</validValue>
      <validValue name="CLOSE_OUT">2</validValue>
      <validValue name="PREMIUM">3</validValue>
      <validValue name="EXERCISE">4</validValue>
      <validValue name="DEPOSIT">5</validValue>
      <validValue name="WITHDRAWAL">6</validValue>
      <validValue name="DEFERRED_CHARGE">7</validValue>
      <validValue name="FEE">8</validValue>
      <validValue name="INTEREST">9</validValue>
      <validValue name="BENEFIT">10</validValue>
      <validValue name="IN_KIND">11</validValue>
      <validValue name="FINE">12</validValue>
      <validValue name="RESIDUE">13</validValue>
      <validValue name="COMPENSATION">14</validValue>
      <validValue name="VAULT_FEE">15</validValue>
      <validValue name="DELIVERY_FEE">16</validValue>
      <validValue name="DELIVERY_DEPOSIT">17</validValue>
      <validValue name="DELIVERY_AMOUNT">18</validValue>
      <validValue name="DAMAGES">19</validValue>
      <validValue name="STOCK_SETTLEMENT">20</validValue>
      <validValue name="LATE_CHARGE">21</validValue>
      <validValue name="PORTING">22</validValue>
      <validValue name="AUCTION">23</validValue>
      <validValue name="COLLATERAL_SALE">24</validValue>
      <validValue name="CONVERSION">25</validValue>
      <validValue name="DEFAULT_COSTS">26</validValue>
      <validValue name="HOUSE_SURPLUS">27</validValue>
      <validValue name="RESERVE_FUND">28</validValue>
      <validValue name="ASSESSMENT">29</validValue>
    </enum>
    <enum name="Deduction" encodingType="uint8">
      <validValue name="OFFSET">1</validValue>
      <validValue name="AUTOMATIC_OFFSET">2</validValue>
      <validValue name="EXPIRY">3</validValue>
      <validValue name="DELIVERY">4</validValue>
    </enum>
    <enum name="Payer" encodingType="uint8">
      <validValue name="LONGS">1</validValue>
      <validValue name="SHORTS">2</validValue>
    </enum>
    <enum name="CallStatus" encodingType="uint8">
      <validValue name="HELD" description="Waiting for a second operator">1</validValue>
      <validValue name="OPEN">2</validValue>
      <validValue name="OVERDUE">3</validValue>
      <validValue name="PAID">4</validValue>
      <validValue name="LAPSED" description="The shortfall ended some other way">5</validValue>
      <validValue name="REPLACED">6</validValue>
    </enum>
    <enum name="Category" encodingType="uint8">
      <validValue name="DIRECT">1</validValue>
      <validValue name="GENERAL">2</validValue>
      <validValue name="NON_CLEARING">3</validValue>
    </enum>
    <enum name="MemberStatus" encodingType="uint8">
      <validValue name="ACTIVE">1</validValue>
      <validValue name="SUSPENDED">2</validValue>
      <validValue name="DEFAULTED">3</validValue>
    </enum>
    <enum name="TransferReason" encodingType="uint8">
      <validValue name="SAME_CLIENT">1</validValue>
      <validValue name="COURT_ORDER">2</validValue>
      <validValue name="ERROR">3</validValue>
      <validValue name="OUTAGE">4</validValue>
    </enum>
    <enum name="Cause" encodingType="uint8">
      <validValue name="TRADE">1</validValue>
      <validValue name="SUSPENSE">2</validValue>
      <validValue name="AMENDMENT">3</validValue>
      <validValue name="SPLIT">4</validValue>
      <validValue name="AVERAGE_PRICE">5</validValue>
      <validValue name="GIVE_UP">6</validValue>
      <validValue name="CANCELLATION">7</validValue>
      <validValue name="TRANSFER">8</validValue>
      <validValue name="OFFSET_CLAIM">9</validValue>
      <validValue name="OFFSET_CANCELLED">10</validValue>
      <validValue name="CLOSE_OUT">11</validValue>
      <validValue name="DAILY_SWEEP">12</validValue>
      <validValue name="LONG_ONLY_SWEEP">13</validValue>
      <validValue name="TRADER_TERMINATED">14</validValue>
      <validValue name="NIGHT_SESSION">15</validValue>
      <validValue name="PORTING">16</validValue>
      <validValue name="AUCTION">17</validValue>
    </enum>
    <enum name="PartState" encodingType="uint8">
      <validValue name="ACTIVE">1</validValue>
      <validValue name="REPLACED">2</validValue>
      <validValue name="CANCELLED">3</validValue>
    </enum>
    <enum name="OfferState" encodingType="uint8">
      <validValue name="WAITING">1</validValue>
      <validValue name="TAKEN">2</validValue>
      <validValue name="DECLINED">3</validValue>
      <validValue name="WITHDRAWN">4</validValue>
      <validValue name="EXPIRED">5</validValue>
    </enum>
    <enum name="PositionLevel" encodingType="uint8">
      <validValue name="NORMAL">1</validValue>
      <validValue name="LARGE">2</validValue>
      <validValue name="OVER_LIMIT">3</validValue>
    </enum>
    <enum name="PartyKind" encodingType="uint8">
      <validValue name="VAULT_OPERATOR">1</validValue>
      <validValue name="DELIVERY_AGENT">2</validValue>
      <validValue name="FACILITATOR">3</validValue>
      <validValue name="ASSAYER">4</validValue>
    </enum>
    <enum name="GoodsStage" encodingType="uint8">
      <validValue name="DEPOSIT">1</validValue>
      <validValue name="WITHDRAWAL">2</validValue>
    </enum>
    <enum name="GoodsChange" encodingType="uint8">
      <validValue name="DEPOSIT">1</validValue>
      <validValue name="WITHDRAWAL">2</validValue>
      <validValue name="TRANSFER">3</validValue>
      <validValue name="DELIVERY">4</validValue>
      <validValue name="REJECTION">5</validValue>
      <validValue name="INSPECTION">6</validValue>
    </enum>
    <enum name="TenderState" encodingType="uint8">
      <validValue name="FROZEN">1</validValue>
      <validValue name="CANCELLED">2</validValue>
      <validValue name="DENIED">3</validValue>
    </enum>
    <enum name="DeliveryState" encodingType="uint8">
      <validValue name="MATCHED">1</validValue>
      <validValue name="INSTRUCTED">2</validValue>
      <validValue name="CONFIRMED">3</validValue>
      <validValue name="SETTLED">4</validValue>
      <validValue name="RELEASED">5</validValue>
      <validValue name="DEFAULTED">6</validValue>
      <validValue name="ENFORCED">7</validValue>
    </enum>
    <enum name="DeliveryStep" encodingType="uint8">
      <validValue name="MATCHING">1</validValue>
      <validValue name="DEPOSIT">2</validValue>
      <validValue name="INSTRUCTION">3</validValue>
      <validValue name="CONFIRMATION">4</validValue>
      <validValue name="CHANGE">5</validValue>
      <validValue name="ALTERNATIVE">6</validValue>
      <validValue name="PAYMENT">7</validValue>
      <validValue name="DEFAULT">8</validValue>
      <validValue name="ENFORCEMENT">9</validValue>
      <validValue name="ASSAY_REQUEST">10</validValue>
      <validValue name="ASSAY_RESULT">11</validValue>
    </enum>
    <enum name="ObligationState" encodingType="uint8">
      <validValue name="PENDING">1</validValue>
      <validValue name="FAILED">2</validValue>
      <validValue name="SETTLED">3</validValue>
    </enum>
    <enum name="Reason" encodingType="uint16" description="Why a command was rejected">
      <validValue name="NOT_PERMITTED" description="The sender's role may not send this command">1</validValue>
      <validValue name="ID_REUSED" description="The id is known, with other content">2</validValue>
      <validValue name="UNKNOWN_MEMBER" description="No such member, or not the sender">3</validValue>
      <validValue name="UNKNOWN_ACCOUNT" description="No such account, or another member's">4</validValue>
      <validValue name="UNKNOWN_PRODUCT" description="No such product">5</validValue>
      <validValue name="UNKNOWN_SERIES" description="No such series">6</validValue>
      <validValue name="UNKNOWN_CURRENCY" description="Not an ISO 4217 code, or CNH">7</validValue>
      <validValue name="UNKNOWN_ASSET" description="Not an asset that is taken as collateral">8</validValue>
      <validValue name="UNKNOWN_INSTRUCTION" description="No such exercise request or denial is pending">9</validValue>
      <validValue name="INVALID_QUANTITY" description="A quantity is less than 1">10</validValue>
      <validValue name="INVALID_VALUE" description="A value is outside its range, or does not suit the others">11</validValue>
      <validValue name="TOO_MANY_DECIMALS" description="A number is finer than its kind allows">12</validValue>
      <validValue name="OVERFLOW" description="A result would pass the limits of exact arithmetic">13</validValue>
      <validValue name="OFF_TICK" description="A trade price is not a multiple of the tick">14</validValue>
      <validValue name="SERIES_EXPIRED" description="The series' expiry has passed">15</validValue>
      <validValue name="NO_OPEN_DAY" description="No business day is open">16</validValue>
      <validValue name="DAY_STILL_OPEN" description="A business day is open already">17</validValue>
      <validValue name="WRONG_DATE" description="The date is not the one that can be acted on">18</validValue>
      <validValue name="TOO_OLD" description="The date is before the window of days that are kept">19</validValue>
      <validValue name="MISSING_INPUTS" description="The close lacks prices or risk parameters">20</validValue>
      <validValue name="INSUFFICIENT_POSITION" description="The account does not hold that many contracts">21</validValue>
      <validValue name="NOT_AN_OPTION" description="The series is a future">22</validValue>
      <validValue name="NOT_EXERCISE_DAY" description="A European option is exercised only at expiry">23</validValue>
      <validValue name="INSUFFICIENT_COLLATERAL" description="Too little would be left">24</validValue>
      <validValue name="MARGIN_INCOMPLETE" description="The requirement is not known, so nothing can be withdrawn">25</validValue>
      <validValue name="RULEBOOK_FIXED" description="The preset cannot change once the market is set up">26</validValue>
      <validValue name="KEEPING_NOT_ALLOWED" description="This type of account cannot be kept that way">27</validValue>
      <validValue name="ANSWER_NOT_KEPT" description="A resent command was handled before, but its answer is gone">28</validValue>
      <validValue name="MISSING_RATE" description="A price or exchange rate that is needed has never been given">29</validValue>
      <validValue name="STALE_RATE" description="A price or exchange rate is older than the last close">30</validValue>
      <validValue name="UNKNOWN_CALL" description="No such call is in force">31</validValue>
      <validValue name="UNKNOWN_RULE" description="No such tier, spread or charge is in force">32</validValue>
      <validValue name="SAME_OPERATOR" description="A call is approved by another operator than the one who made it">33</validValue>
      <validValue name="SWAP_REQUIRED" description="The security is not taken around its corporate event">34</validValue>
      <validValue name="WRONG_CATEGORY" description="The participant's category does not allow it">35</validValue>
      <validValue name="NO_CLEARING_AGREEMENT" description="The participant has no agreement, or has one with another clearer">36</validValue>
      <validValue name="NOT_A_CLEARING_MEMBER" description="A non-clearing participant has no collateral and no standing of its own">37</validValue>
      <validValue name="MEMBER_SUSPENDED" description="The member is suspended or in default">38</validValue>
      <validValue name="WRONG_STATE" description="It is not this step's turn">39</validValue>
      <validValue name="ACCOUNT_NOT_ALLOWED" description="These terms do not go together in an account">40</validValue>
      <validValue name="ACCOUNT_LIMIT" description="The member, trader or broker has as many such accounts as it may">41</validValue>
      <validValue name="ACCOUNT_CLOSED" description="The account has been closed">42</validValue>
      <validValue name="STILL_IN_USE" description="Positions, accounts, offers or the day's trades stand in the way">43</validValue>
      <validValue name="LONG_NOT_ALLOWED" description="A client offset claim account holds only shorts">44</validValue>
      <validValue name="MOVE_NOT_ALLOWED" description="Trades or positions may not go between these accounts">45</validValue>
      <validValue name="POSITION_LIMIT" description="The account would be over its limit">46</validValue>
      <validValue name="UNKNOWN_TRADE" description="No such trade has been cleared, or it is another member's">47</validValue>
      <validValue name="UNKNOWN_PART" description="The account has no such part of the trade, or more than one">48</validValue>
      <validValue name="TRADE_CANCELLED" description="The trade has been cancelled">49</validValue>
      <validValue name="UNKNOWN_OFFER" description="No such give-up or transfer is waiting">50</validValue>
      <validValue name="PAST_CUT_OFF" description="The time for it has passed">51</validValue>
      <validValue name="NOT_DELIVERABLE" description="The product or series is not delivered in that way">52</validValue>
      <validValue name="UNKNOWN_PARTY" description="No such party is approved, or appointed by the member">53</validValue>
      <validValue name="INSUFFICIENT_GOODS" description="Too few goods or shares are there, conforming and free">54</validValue>
      <validValue name="NOT_TENDER_DAY" description="A tender is made on the last trading day">55</validValue>
      <validValue name="NOT_WHOLE_UNITS" description="The quantity is not a multiple of the delivery unit">56</validValue>
      <validValue name="POSITION_FROZEN" description="The contracts have been tendered">57</validValue>
      <validValue name="UNKNOWN_DELIVERY" description="No such delivery or obligation is the account's">58</validValue>
      <validValue name="WRONG_PARTY" description="The step is the other side's">59</validValue>
      <validValue name="MEMBER_IN_DEFAULT">60</validValue>
      <validValue name="NOT_IN_DEFAULT">61</validValue>
      <validValue name="NO_CONSENT">62</validValue>
      <validValue name="UNKNOWN_AUCTION">63</validValue>
      <validValue name="LIMIT_REACHED">64</validValue>
    </enum>
    <enum name="Termination" encodingType="uint8" description="Why the server ends a connection">
      <validValue name="MALFORMED_FRAME">1</validValue>
      <validValue name="FRAME_TOO_LARGE">2</validValue>
      <validValue name="UNEXPECTED_MESSAGE">3</validValue>
      <validValue name="LOGON_REFUSED">4</validValue>
      <validValue name="SEQUENCE_GAP">5</validValue>
      <validValue name="SEQUENCE_REUSED">6</validValue>
      <validValue name="SESSION_TAKEN_OVER">7</validValue>
      <validValue name="SUBSCRIPTION_REFUSED">8</validValue>
      <validValue name="TIMED_OUT">9</validValue>
      <validValue name="SLOW_READER">10</validValue>
      <validValue name="SHUTTING_DOWN">11</validValue>
      <validValue name="CREDENTIAL_REVOKED">12</validValue>
      <validValue name="TOO_MANY">13</validValue>
      <validValue name="NOT_LEADER">14</validValue>
    </enum>
    <enum name="Basis" encodingType="uint8">
      <validValue name="MARGIN">1</validValue>
      <validValue name="STRESS">2</validValue>
      <validValue name="EQUAL">3</validValue>
    </enum>
    <enum name="ContributionStatus" encodingType="uint8">
      <validValue name="PAID">1</validValue>
      <validValue name="OPEN">2</validValue>
      <validValue name="OVERDUE">3</validValue>
    </enum>
    <enum name="AuctionState" encodingType="uint8">
      <validValue name="OPEN">1</validValue>
      <validValue name="WON">2</validValue>
      <validValue name="ENDED">3</validValue>
    </enum>
    <enum name="Resource" encodingType="uint8">
      <validValue name="DEFAULTER_COLLATERAL">1</validValue>
      <validValue name="DEFAULTER_CONTRIBUTION">2</validValue>
      <validValue name="HOUSE_TRANCHE">3</validValue>
      <validValue name="SURVIVOR_CONTRIBUTION">4</validValue>
      <validValue name="ASSESSMENT">5</validValue>
      <validValue name="UNCOVERED">6</validValue>
    </enum>
  </types>

  <!-- Session -->

  <sbe:message name="Challenge" id="1" description="The server's first message">
    <field name="nonce" id="1" type="Bytes32"/>
  </sbe:message>
  <sbe:message name="Logon" id="2" description="The client's first message">
    <field name="user" id="1" type="Id"/>
    <field name="session" id="2" type="Id" description="Names a numbered stream of this user's commands"/>
    <field name="firstNumber" id="3" type="Count" description="The number of the first command to follow; 0 for the next unused"/>
    <field name="proof" id="4" type="Bytes32" description="HMAC-SHA256 of nonce, user and session under the secret"/>
  </sbe:message>
  <sbe:message name="LoggedOn" id="3" description="Commands may follow">
    <field name="nextNumber" id="1" type="Count" description="The session's first number that is not in the journal"/>
    <field name="rejected" id="2" type="Count" description="How many of the session's commands were rejected"/>
  </sbe:message>
  <sbe:message name="Heartbeat" id="4" description="Sent by either side after a second of silence"/>
  <sbe:message name="Subscribe" id="5" description="Asks for a member's events">
    <field name="member" id="1" type="Id"/>
    <field name="firstEvent" id="2" type="Count" description="The first event wanted; 0 for the next to happen"/>
  </sbe:message>
  <sbe:message name="Subscribed" id="6" description="Events follow">
    <field name="firstEvent" id="1" type="Count"/>
  </sbe:message>
  <sbe:message name="Terminate" id="7" description="The server's last message">
    <field name="cause" id="1" type="Termination"/>
    <data name="detail" id="2" type="Text"/>
  </sbe:message>
  <sbe:message name="Stamp" id="50" description="Heads a journal record. Only a door writes it">
    <field name="sequence" id="1" type="Count" description="The journal sequence number of the first command"/>
    <field name="commands" id="2" type="Count"/>
    <field name="timeNs" id="3" type="Count" description="The first command's time, in nanoseconds since 1970, UTC; each later one has one more"/>
    <field name="seed" id="4" type="Count" description="The first command's seed; each later one has one more"/>
    <field name="number" id="5" type="Count" description="The first command's number in its session; 0 for the server's own"/>
    <field name="session" id="6" type="Id"/>
    <field name="user" id="7" type="Id" presence="optional"/>
    <field name="member" id="8" type="Id" presence="optional"/>
    <field name="role" id="9" type="Role"/>
    <field name="door" id="10" type="Door"/>
  </sbe:message>

  <!-- Commands -->

  <sbe:message name="Rulebook" id="100" description="Chooses a preset, and overrides its parameters">
    <field name="name" id="1" type="Preset"/>
    <field name="exerciseThreshold" id="2" type="Decimal" presence="optional" description="Share of the strike; 0.015 is 1.5%"/>
    <field name="exerciseAtThreshold" id="3" type="YesNo" presence="optional" description="Whether reaching the threshold is enough"/>
    <field name="windowDays" id="4" type="Count" presence="optional" description="Closed days whose trades and instruction ids are kept"/>
    <field name="nonCashShare" id="5" type="Decimal" presence="optional" description="The most of a requirement that securities can cover"/>
    <field name="withholdLosses" id="6" type="YesNo" presence="optional" description="Whether the day's losses so far limit withdrawals"/>
    <field name="utcOffsetMinutes" id="7" type="Count" presence="optional" description="The time zone of the clearing house"/>
    <field name="callTime" id="8" type="Count" presence="optional" description="When calls fall due on the next business day, as 0900"/>
    <field name="callMinutes" id="9" type="Count" presence="optional" description="The time to meet an intraday call, and the least for any"/>
    <field name="approveCalls" id="10" type="YesNo" presence="optional" description="Whether large calls wait for a second operator"/>
    <field name="approvalThreshold" id="11" type="Decimal" presence="optional" description="The largest call that does not wait, in the call's currency"/>
    <field name="maxIndividualAccounts" id="12" type="Count" presence="optional" description="For each member; -1 for no limit"/>
    <field name="amendDays" id="13" type="Count" presence="optional" description="For how many days after its own a trade can be amended"/>
    <field name="amendTime" id="14" type="Count" presence="optional" description="Each day's cut-off for amendments, as 1830; -1 for none"/>
    <field name="exerciseTime" id="15" type="Count" presence="optional" description="Each day's cut-off for exercise notices, as 1830; -1 for none"/>
    <field name="longOnlyTime" id="16" type="Count" presence="optional" description="When shorts leave long-only accounts, as 1700; -1 for the close"/>
    <field name="offerDays" id="17" type="Count" presence="optional" description="For how many days after its own a give-up or transfer waits"/>
    <field name="oddLotFine" id="18" type="Decimal" presence="optional" description="For each account with less than a delivery unit left, in the product's currency"/>
    <field name="deliveryDeposit" id="19" type="Decimal" presence="optional" description="Share of the delivery amount"/>
    <field name="deliveryFine" id="20" type="Decimal" presence="optional" description="Share of the delivery amount, for a default"/>
    <field name="nonConformingDays" id="21" type="Count" presence="optional" description="Calendar days to remove goods that do not conform"/>
    <field name="stockSettlementDays" id="22" type="Count" presence="optional" description="Business days from exercise to settlement"/>
    <field name="stockMargin" id="23" type="Decimal" presence="optional" description="Share of pending shares' value, for a product with no scan range"/>
    <field name="lateCharge" id="24" type="Decimal" presence="optional" description="Share of a failed obligation's amount, at each close"/>
    <field name="stressMembers" id="25" type="Count" presence="optional" description="How many of the largest members' uncovered losses make a day's exposure"/>
    <field name="fundDays" id="26" type="Count" presence="optional" description="The business days that the reserve fund looks back over"/>
    <field name="fundCover" id="27" type="Decimal" presence="optional" description="The share of the reserve fund that must cover the highest exposure"/>
    <field name="topUpDays" id="28" type="Count" presence="optional" description="Business days to pay a contribution"/>
    <field name="topUpTime" id="29" type="Count" presence="optional" description="When a contribution falls due, as 1200"/>
    <field name="uncoveredRiskShare" id="30" type="Decimal" presence="optional" description="The share of the reserve fund above which a member's uncovered loss is margined; -1 for none"/>
    <field name="assessmentCap" id="31" type="Decimal" presence="optional" description="The most that a survivor is assessed for one default, as a multiple of its contribution"/>
    <field name="maxMembers" id="32" type="Count" presence="optional" description="The most participants"/>
    <field name="maxAccounts" id="33" type="Count" presence="optional" description="The most accounts, closed ones too"/>
    <field name="maxSeries" id="34" type="Count" presence="optional" description="The most series, expired ones too"/>
    <field name="maxPositions" id="35" type="Count" presence="optional" description="The most positions"/>
    <field name="maxTrades" id="36" type="Count" presence="optional" description="The most trades in one day"/>
    <field name="maxInstructions" id="37" type="Count" presence="optional" description="The most instructions of one member's within the window"/>
  </sbe:message>
  <sbe:message name="Member" id="101" description="Admits a clearing member">
    <field name="id" id="1" type="Id"/>
    <field name="category" id="2" type="Category" presence="optional" description="Direct by default"/>
  </sbe:message>
  <sbe:message name="Account" id="102" description="Opens a position account">
    <field name="id" id="1" type="Id"/>
    <field name="member" id="2" type="Id"/>
    <field name="accountType" id="3" type="AccountType" semanticType="type"/>
    <field name="keeping" id="4" type="Keeping" presence="optional"/>
    <field name="offsetting" id="5" type="Offsetting" presence="optional" semanticType="offset"/>
    <field name="trader" id="6" type="Id" presence="optional" description="The designated trader whose account it is"/>
    <field name="classes" id="7" type="IdList" presence="optional" description="The products that the trader makes a market in"/>
    <field name="approved" id="8" type="Date" presence="optional" description="When the trader's year begins; the current day by default"/>
    <field name="broker" id="9" type="Id" presence="optional" description="The broker participant whose business it holds"/>
    <field name="longOnly" id="10" type="YesNo" presence="optional" description="Whether that broker may hold no shorts"/>
  </sbe:message>
  <sbe:message name="Product" id="103" description="Lists a product">
    <field name="id" id="1" type="Id"/>
    <field name="currency" id="2" type="CurrencyCode"/>
    <field name="multiplier" id="3" type="Decimal"/>
    <field name="tick" id="4" type="Decimal"/>
    <field name="settlement" id="5" type="Settlement"/>
    <field name="exercise" id="6" type="ExerciseStyle" presence="optional"/>
    <field name="quoteCurrency" id="7" type="CurrencyCode" presence="optional" description="If prices are in another currency than cash"/>
    <field name="deliveryUnit" id="8" type="Count" presence="optional" description="Contracts that are delivered together; 1 by default"/>
    <field name="security" id="9" type="Id" presence="optional" description="What its options deliver; the product's id by default"/>
  </sbe:message>
  <sbe:message name="Series" id="104" description="Lists a future or an option">
    <field name="id" id="1" type="Id"/>
    <field name="product" id="2" type="Id"/>
    <field name="kind" id="3" type="SeriesKind"/>
    <field name="expiry" id="4" type="Date"/>
    <field name="strike" id="5" type="Decimal" presence="optional"/>
    <field name="closeOut" id="6" type="Date" presence="optional" description="For a future that is settled later than its last trading day"/>
    <field name="underlying" id="7" type="Id" presence="optional" description="For an option on a future, whose month it takes"/>
  </sbe:message>
  <sbe:message name="ClearingAgreement" id="105" description="Records or ends a general participant's agreement to clear for another">
    <field name="member" id="1" type="Id" description="The non-clearing participant"/>
    <field name="clearer" id="2" type="Id"/>
    <field name="end" id="3" type="YesNo" presence="optional"/>
  </sbe:message>
  <sbe:message name="Suspend" id="106" description="Bars a member from giving instructions">
    <field name="id" id="1" type="Id"/>
    <field name="member" id="2" type="Id"/>
    <field name="date" id="3" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="Reinstate" id="107" description="Ends a suspension">
    <field name="id" id="1" type="Id"/>
    <field name="member" id="2" type="Id"/>
    <field name="date" id="3" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="ChangeAccount" id="108" description="Changes an account's terms; those left out stay as they are">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="keeping" id="3" type="Keeping" presence="optional"/>
    <field name="offsetting" id="4" type="Offsetting" presence="optional" semanticType="offset"/>
    <field name="classes" id="5" type="IdList" presence="optional" description="Positions in a class that is dropped go to the market maker"/>
    <field name="approved" id="6" type="Date" presence="optional" description="Renews a designated trader's year"/>
    <field name="longOnly" id="7" type="YesNo" presence="optional"/>
    <field name="date" id="8" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="CloseAccount" id="109" description="Closes an empty account, or terminates a designated trader's">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="date" id="3" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="MarginRate" id="110" description="Replaces all of a product's margin rates">
    <field name="product" id="1" type="Id"/>
    <field name="scanRange" id="2" type="Decimal"/>
    <field name="interMonth" id="3" type="Decimal" presence="optional"/>
    <field name="shortOptionMinimum" id="4" type="Decimal" presence="optional"/>
    <field name="spot" id="5" type="Decimal" presence="optional" description="For each delta in the current month"/>
    <field name="spotSpread" id="6" type="Decimal" presence="optional" description="The same, for delta in spreads; spot by default"/>
  </sbe:message>
  <sbe:message name="RiskArray" id="111" description="Sets one long contract's loss in each scenario, and its delta">
    <field name="series" id="1" type="Id"/>
    <field name="losses" id="2" type="Losses"/>
    <field name="delta" id="3" type="Decimal"/>
  </sbe:message>
  <sbe:message name="MarginClass" id="112" description="Margins a product together with another">
    <field name="product" id="1" type="Id"/>
    <field name="with" id="2" type="Id" description="The product that leads the class; its own id to leave one"/>
    <field name="deltaScale" id="3" type="Decimal" presence="optional" description="One contract, in contracts of the leader; 1 by default"/>
  </sbe:message>
  <sbe:message name="MarginTier" id="113" description="Groups a class's expiries for inter-month spreads">
    <field name="product" id="1" type="Id"/>
    <field name="tier" id="2" type="Count" description="From 1 to 64"/>
    <field name="first" id="3" type="Date" semanticType="from"/>
    <field name="last" id="4" type="Date" semanticType="to"/>
  </sbe:message>
  <sbe:message name="InterMonthSpread" id="114" description="Charges for a spread between tiers">
    <field name="product" id="1" type="Id"/>
    <field name="priority" id="2" type="Count" description="Lowest first; replaces the spread that has it"/>
    <field name="a" id="3" type="DecimalList" description="The tiers on one side"/>
    <field name="b" id="4" type="DecimalList" description="The tiers on the other"/>
    <field name="ratioA" id="5" type="DecimalList" presence="optional" description="Delta for each spread; 1 by default"/>
    <field name="ratioB" id="6" type="DecimalList" presence="optional"/>
    <field name="rate" id="7" type="Decimal" description="Money for each spread"/>
  </sbe:message>
  <sbe:message name="InterCommodity" id="115" description="Gives credit for a spread between two classes">
    <field name="priority" id="1" type="Count" description="Lowest first; replaces the credit that has it"/>
    <field name="a" id="2" type="Id"/>
    <field name="b" id="3" type="Id"/>
    <field name="ratioA" id="4" type="Decimal" description="Delta for each spread"/>
    <field name="ratioB" id="5" type="Decimal"/>
    <field name="credit" id="6" type="Decimal" description="0.55 is 55%"/>
    <field name="sameSide" id="7" type="YesNo" presence="optional" description="For prices that move against each other"/>
  </sbe:message>
  <sbe:message name="RemoveSpread" id="116" description="Removes an inter-commodity credit or, given a product, an inter-month spread">
    <field name="priority" id="1" type="Count"/>
    <field name="product" id="2" type="Id" presence="optional"/>
  </sbe:message>
  <sbe:message name="RemoveTier" id="117" description="Removes a tier that no spread uses">
    <field name="product" id="1" type="Id"/>
    <field name="tier" id="2" type="Count"/>
  </sbe:message>
  <sbe:message name="SuperMargin" id="118" description="Sets a class's super margin ahead of long closures">
    <field name="product" id="1" type="Id"/>
    <field name="share" id="2" type="Decimal" description="1 for the whole formula, 0 for none"/>
  </sbe:message>
  <sbe:message name="Concentration" id="119" description="Sets how much of a class can be closed in a day">
    <field name="product" id="1" type="Id"/>
    <field name="group" id="2" type="Id" description="Classes with the same name count together"/>
    <field name="capacity" id="3" type="Count" description="Contracts a day; 0 for no limit"/>
  </sbe:message>
  <sbe:message name="OpenDay" id="120" description="Opens a business day">
    <field name="date" id="1" type="Date"/>
    <field name="ifNeeded" id="2" type="YesNo" presence="optional" description="If that day is open already, this is a duplicate"/>
  </sbe:message>
  <sbe:message name="Price" id="121" description="Sets the day's settlement price; at expiry, the final one">
    <field name="series" id="1" type="Id"/>
    <field name="settle" id="2" type="Decimal"/>
  </sbe:message>
  <sbe:message name="UnderlyingPrice" id="122" description="Sets the price that options are exercised against today">
    <field name="product" id="1" type="Id"/>
    <field name="price" id="2" type="Decimal"/>
  </sbe:message>
  <sbe:message name="CloseDay" id="123" description="Settles the open day">
    <field name="date" id="1" type="Date"/>
  </sbe:message>
  <sbe:message name="Fx" id="124" description="Sets the day's exchange rate">
    <field name="source" id="1" type="CurrencyCode" semanticType="from"/>
    <field name="target" id="2" type="CurrencyCode" semanticType="to"/>
    <field name="rate" id="3" type="Decimal" description="Units of the second for one of the first"/>
  </sbe:message>
  <sbe:message name="Holiday" id="125" description="Marks a weekday on which the market is closed">
    <field name="date" id="1" type="Date"/>
    <field name="cancel" id="2" type="YesNo" presence="optional"/>
  </sbe:message>
  <sbe:message name="SecurityPrice" id="126" description="Sets the day's price of a security held as collateral">
    <field name="security" id="1" type="Id"/>
    <field name="price" id="2" type="Decimal"/>
  </sbe:message>
  <sbe:message name="Clock" id="127" description="Records that time has passed. The server sends it when a call falls due"/>
  <sbe:message name="DeferredCharge" id="128" description="Sets today's deferred charge on a future">
    <field name="series" id="1" type="Id"/>
    <field name="rate" id="2" type="Decimal" description="Share of a contract's value for each calendar day"/>
    <field name="payer" id="3" type="Payer"/>
  </sbe:message>
  <sbe:message name="Fee" id="129" description="Sets a product's clearing fee">
    <field name="product" id="1" type="Id"/>
    <field name="amount" id="2" type="Decimal" description="For each contract, from each side"/>
  </sbe:message>
  <sbe:message name="Trade" id="130" description="Novates a trade">
    <field name="id" id="1" type="Id"/>
    <field name="series" id="2" type="Id"/>
    <field name="buyer" id="3" type="Id"/>
    <field name="seller" id="4" type="Id"/>
    <field name="qty" id="5" type="Count"/>
    <field name="price" id="6" type="Decimal"/>
    <field name="buyerEffect" id="7" type="Effect" presence="optional"/>
    <field name="sellerEffect" id="8" type="Effect" presence="optional"/>
    <field name="date" id="9" type="Date" presence="optional" description="The clearing date; the open day by default"/>
    <field name="buyerMember" id="10" type="Id" presence="optional" sinceVersion="1" description="Lets the trade be novated into suspense if the account is wrong"/>
    <field name="sellerMember" id="11" type="Id" presence="optional" sinceVersion="1"/>
  </sbe:message>
  <sbe:message name="CancelTrade" id="131" description="Cancels a trade at the exchange's request">
    <field name="id" id="1" type="Id"/>
    <field name="trade" id="2" type="Id"/>
    <field name="tradeDate" id="3" type="Date" presence="optional" description="The open day by default"/>
    <field name="buyerPenalty" id="4" type="Decimal" presence="optional"/>
    <field name="sellerPenalty" id="5" type="Decimal" presence="optional"/>
    <field name="date" id="6" type="Date" presence="optional" description="The business day it is meant for"/>
    <field name="check" id="7" type="YesNo" presence="optional" description="Only asks whether the trade is there to be cancelled"/>
  </sbe:message>
  <sbe:message name="CancelSeries" id="132" description="Cancels all of a day's trades in a series">
    <field name="id" id="1" type="Id"/>
    <field name="series" id="2" type="Id"/>
    <field name="tradeDate" id="3" type="Date" presence="optional" description="The open day by default"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="AmendTrade" id="133" description="Changes the account or the effect of one side of a trade">
    <field name="id" id="1" type="Id"/>
    <field name="trade" id="2" type="Id"/>
    <field name="account" id="3" type="Id" description="Where it is now"/>
    <field name="target" id="4" type="Id" presence="optional" semanticType="to" description="Another of the member's accounts"/>
    <field name="effect" id="5" type="Effect" presence="optional"/>
    <field name="part" id="6" type="Count" presence="optional" description="If the account has more than one"/>
    <field name="tradeDate" id="7" type="Date" presence="optional" description="The open day by default"/>
    <field name="date" id="8" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="SplitTrade" id="134" description="Divides one side of a trade into parts">
    <field name="id" id="1" type="Id"/>
    <field name="trade" id="2" type="Id"/>
    <field name="account" id="3" type="Id" description="Where it is now"/>
    <field name="qty" id="4" type="DecimalList"/>
    <field name="target" id="5" type="IdList" presence="optional" semanticType="to" description="An account for each quantity"/>
    <field name="part" id="6" type="Count" presence="optional" description="If the account has more than one"/>
    <field name="tradeDate" id="7" type="Date" presence="optional" description="The open day by default"/>
    <field name="date" id="8" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="AveragePrice" id="135" description="Books the trades in an APT account at their average price">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id" description="The APT account"/>
    <field name="target" id="3" type="Id" semanticType="to"/>
    <field name="effect" id="4" type="Effect" presence="optional"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="PermitAmendment" id="136" description="Lets a member change a trade late, until today's close">
    <field name="id" id="1" type="Id"/>
    <field name="member" id="2" type="Id"/>
    <field name="trade" id="3" type="Id"/>
    <field name="tradeDate" id="4" type="Date" presence="optional" description="The open day by default"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="GiveUp" id="137" description="Offers one side of a trade to another member">
    <field name="id" id="1" type="Id"/>
    <field name="trade" id="2" type="Id"/>
    <field name="account" id="3" type="Id" description="Where it is now"/>
    <field name="toMember" id="4" type="Id"/>
    <field name="qty" id="5" type="Count" presence="optional" description="All by default"/>
    <field name="part" id="6" type="Count" presence="optional" description="If the account has more than one"/>
    <field name="tradeDate" id="7" type="Date" presence="optional" description="The open day by default"/>
    <field name="date" id="8" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="TakeUp" id="138" description="Accepts a give-up or a transfer">
    <field name="id" id="1" type="Id"/>
    <field name="giver" id="2" type="Id"/>
    <field name="offer" id="3" type="Id" description="The id of the giver's command"/>
    <field name="account" id="4" type="Id"/>
    <field name="qty" id="5" type="Count" presence="optional" description="For a give-up; all by default"/>
    <field name="effect" id="6" type="Effect" presence="optional"/>
    <field name="date" id="7" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="CancelOffer" id="139" description="Withdraws or declines a give-up or a transfer">
    <field name="id" id="1" type="Id"/>
    <field name="member" id="2" type="Id"/>
    <field name="offer" id="3" type="Id"/>
    <field name="giver" id="4" type="Id" presence="optional" description="The member itself by default"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="Offset" id="140" description="Offsets long against short in an account kept gross">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="series" id="3" type="Id"/>
    <field name="qty" id="4" type="Count" presence="optional" description="All that can be offset by default"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="CancelOffset" id="141" description="Restores contracts that were offset in error">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="series" id="3" type="Id"/>
    <field name="qty" id="4" type="Count" presence="optional" description="All by default"/>
    <field name="offsetDate" id="5" type="Date" presence="optional" description="The open day by default"/>
    <field name="date" id="6" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="Transfer" id="142" description="Moves positions to another account, or offers them to another member">
    <field name="id" id="1" type="Id"/>
    <field name="source" id="2" type="Id" semanticType="from"/>
    <field name="target" id="3" type="Id" presence="optional" semanticType="to"/>
    <field name="series" id="4" type="Id"/>
    <field name="longQty" id="5" type="Count" semanticType="long"/>
    <field name="shortQty" id="6" type="Count" semanticType="short"/>
    <field name="reason" id="7" type="TransferReason"/>
    <field name="toMember" id="8" type="Id" presence="optional" description="In place of to; that member then sends take-up"/>
    <field name="date" id="9" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="ClaimOffset" id="143" description="Moves a client's shorts from the omnibus account, to be margined net">
    <field name="id" id="1" type="Id"/>
    <field name="source" id="2" type="Id" semanticType="from"/>
    <field name="target" id="3" type="Id" semanticType="to"/>
    <field name="series" id="4" type="Id"/>
    <field name="qty" id="5" type="Count"/>
    <field name="date" id="6" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="CloseOut" id="144" description="Closes an account's positions by law or a court's order">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="series" id="3" type="Id" presence="optional" description="All by default"/>
    <field name="target" id="4" type="Id" presence="optional" semanticType="to" description="The account that takes them; without one, opposite positions end too"/>
    <field name="price" id="5" type="Decimal" presence="optional" description="Today's by default"/>
    <field name="date" id="6" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="PositionLimit" id="145" description="Replaces a class's limit and reporting level, in delta">
    <field name="product" id="1" type="Id"/>
    <field name="most" id="2" type="Count" presence="optional" semanticType="limit"/>
    <field name="report" id="3" type="Count" presence="optional"/>
  </sbe:message>
  <sbe:message name="CorporateAction" id="146" description="Adjusts a product's strikes, prices, sizes and margin rates">
    <field name="id" id="1" type="Id"/>
    <field name="product" id="2" type="Id"/>
    <field name="ratio" id="3" type="Decimal" description="The new price over the old, to 4 decimals"/>
    <field name="suffix" id="4" type="Id" presence="optional" description="Added to each series' id"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="Deposit" id="150" description="Records collateral that the clearing house has received">
    <field name="id" id="1" type="Id"/>
    <field name="member" id="2" type="Id"/>
    <field name="side" id="3" type="Side"/>
    <field name="asset" id="4" type="Id"/>
    <field name="amount" id="5" type="Decimal"/>
    <field name="date" id="6" type="Date" presence="optional" description="The business day it is meant for"/>
    <field name="covers" id="7" type="CurrencyCode" presence="optional" description="For cash, the currency whose margin it stands for"/>
  </sbe:message>
  <sbe:message name="Withdraw" id="151" description="Takes back collateral that is not needed">
    <field name="id" id="1" type="Id"/>
    <field name="member" id="2" type="Id"/>
    <field name="side" id="3" type="Side"/>
    <field name="asset" id="4" type="Id"/>
    <field name="amount" id="5" type="Decimal"/>
    <field name="date" id="6" type="Date" presence="optional" description="The business day it is meant for"/>
    <field name="covers" id="7" type="CurrencyCode" presence="optional" description="For cash, the currency whose margin it stands for"/>
  </sbe:message>
  <sbe:message name="Security" id="152" description="Admits a security as collateral, or changes its terms">
    <field name="id" id="1" type="Id"/>
    <field name="currency" id="2" type="CurrencyCode" description="That of its price"/>
    <field name="haircut" id="3" type="Decimal" description="0.3 is 30%"/>
    <field name="covers" id="4" type="CurrencyCode" presence="optional" description="The currency whose margin it covers; its own by default"/>
    <field name="issued" id="5" type="Count" presence="optional" description="Units in issue"/>
    <field name="concentrationLimit" id="6" type="Decimal" presence="optional" semanticType="limit" description="The share of the issue that counts in one collateral account"/>
  </sbe:message>
  <sbe:message name="ForeignCash" id="153" description="Admits cash in one currency as collateral for another">
    <field name="currency" id="1" type="CurrencyCode"/>
    <field name="covers" id="2" type="CurrencyCode"/>
    <field name="haircut" id="3" type="Decimal"/>
  </sbe:message>
  <sbe:message name="Substitute" id="154" description="Takes in one asset and returns another, in one step">
    <field name="id" id="1" type="Id"/>
    <field name="member" id="2" type="Id"/>
    <field name="side" id="3" type="Side"/>
    <field name="inAsset" id="4" type="Id"/>
    <field name="inAmount" id="5" type="Decimal"/>
    <field name="outAsset" id="6" type="Id"/>
    <field name="outAmount" id="7" type="Decimal"/>
    <field name="date" id="8" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="RequireSwap" id="155" description="Stops a security from counting around a corporate event">
    <field name="security" id="1" type="Id"/>
    <field name="first" id="2" type="Date" semanticType="from"/>
    <field name="last" id="3" type="Date" semanticType="to"/>
  </sbe:message>
  <sbe:message name="Benefit" id="156" description="Passes a dividend or coupon on to those who left a security in place">
    <field name="id" id="1" type="Id"/>
    <field name="security" id="2" type="Id"/>
    <field name="perUnit" id="3" type="Decimal"/>
    <field name="deduction" id="4" type="Decimal" presence="optional" description="The share kept for tax and costs"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="Interest" id="157" description="Shares interest among the members who held a currency">
    <field name="id" id="1" type="Id"/>
    <field name="currency" id="2" type="CurrencyCode"/>
    <field name="amount" id="3" type="Decimal"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="Exercise" id="160" description="Asks to exercise long options at today's close">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="series" id="3" type="Id"/>
    <field name="qty" id="4" type="Count"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="DenyExercise" id="161" description="Keeps long options out of automatic exercise">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="series" id="3" type="Id"/>
    <field name="qty" id="4" type="Count"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="CancelExercise" id="162" description="Cancels an exercise request before the close">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="exercise" id="3" type="Id" description="The request's id"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="CancelDenial" id="163" description="Cancels a denial before expiry">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="denial" id="3" type="Id" description="The denial's id"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="RefuseExercise" id="164" description="Refuses an exercise request">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="exercise" id="3" type="Id" description="The request's id"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="IntradayCall" id="170" description="Marks every account at the latest prices, and calls those that are short">
    <field name="id" id="1" type="Id"/>
    <field name="member" id="2" type="Id" presence="optional" description="Only this member"/>
    <field name="date" id="3" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="ApproveCall" id="171" description="Releases a call that waits for a second operator">
    <field name="id" id="1" type="Id"/>
    <field name="member" id="2" type="Id"/>
    <field name="call" id="3" type="Count"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="SettleInKind" id="172" description="Permits a call to be paid with an asset that the member has lodged">
    <field name="id" id="1" type="Id"/>
    <field name="member" id="2" type="Id"/>
    <field name="call" id="3" type="Count"/>
    <field name="asset" id="4" type="Id"/>
    <field name="amount" id="5" type="Decimal"/>
    <field name="date" id="6" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="ImposeMargin" id="173" description="Adds to an account's requirement until it is lifted">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="currency" id="3" type="CurrencyCode"/>
    <field name="amount" id="4" type="Decimal"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="LiftMargin" id="174" description="Lifts an imposed charge">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="charge" id="3" type="Id" description="The id that imposed it"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="WhatIf" id="180" description="Asks what some trades would do to an account's margin, and changes nothing">
    <field name="account" id="1" type="Id"/>
    <field name="series" id="2" type="IdList"/>
    <field name="qty" id="3" type="DecimalList" description="Negative to sell"/>
    <field name="effect" id="4" type="Effect" presence="optional"/>
  </sbe:message>
  <sbe:message name="RequestPositions" id="181" description="Asks for an account's positions, which come as events">
    <field name="request" id="1" type="Id" description="The asker's own reference"/>
    <field name="account" id="2" type="Id"/>
  </sbe:message>
  <sbe:message name="ApproveParty" id="200" description="Puts a vault operator, agent, facilitator or assayer on the list, or takes it off">
    <field name="party" id="1" type="Id"/>
    <field name="kind" id="2" type="PartyKind"/>
    <field name="revoke" id="3" type="YesNo" presence="optional"/>
  </sbe:message>
  <sbe:message name="Appoint" id="201" description="Appoints an approved party to act for a member, or ends that">
    <field name="id" id="1" type="Id"/>
    <field name="member" id="2" type="Id"/>
    <field name="party" id="3" type="Id"/>
    <field name="end" id="4" type="YesNo" presence="optional"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="VaultFees" id="202" description="Replaces a product's fees for goods, each for one contract's worth">
    <field name="product" id="1" type="Id"/>
    <field name="deposit" id="2" type="Decimal" presence="optional"/>
    <field name="withdrawal" id="3" type="Decimal" presence="optional"/>
    <field name="transfer" id="4" type="Decimal" presence="optional"/>
    <field name="storage" id="5" type="Decimal" presence="optional" description="For each calendar day"/>
    <field name="overdueStorage" id="6" type="Decimal" presence="optional" description="More for each day that non-conforming goods overstay"/>
    <field name="delivery" id="7" type="Decimal" presence="optional" description="From each side"/>
    <field name="management" id="8" type="Decimal" presence="optional" description="From a side that defaults"/>
  </sbe:message>
  <sbe:message name="VaultDeposit" id="203" description="Records goods that a vault has received">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="product" id="3" type="Id"/>
    <field name="qty" id="4" type="Count" description="In contracts"/>
    <field name="vault" id="5" type="Id" presence="optional" description="The member's one vault operator by default"/>
    <field name="agent" id="6" type="Id" presence="optional"/>
    <field name="date" id="7" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="VaultWithdraw" id="204" description="Takes goods out of a vault, non-conforming ones first">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="product" id="3" type="Id"/>
    <field name="qty" id="4" type="Count"/>
    <field name="vault" id="5" type="Id" presence="optional"/>
    <field name="agent" id="6" type="Id" presence="optional"/>
    <field name="date" id="7" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="VaultTransfer" id="205" description="Moves goods to another account in the same vault">
    <field name="id" id="1" type="Id"/>
    <field name="source" id="2" type="Id" semanticType="from"/>
    <field name="target" id="3" type="Id" semanticType="to"/>
    <field name="product" id="4" type="Id"/>
    <field name="qty" id="5" type="Count"/>
    <field name="vault" id="6" type="Id" presence="optional"/>
    <field name="date" id="7" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="RejectGoods" id="206" description="Reports goods that were refused for a defect">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="product" id="3" type="Id"/>
    <field name="qty" id="4" type="Count"/>
    <field name="stage" id="5" type="GoodsStage" description="Refused on the way in, or on the way out today"/>
    <field name="vault" id="6" type="Id" presence="optional"/>
    <field name="date" id="7" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="InspectGoods" id="207" description="Records how many of an account's goods do not conform">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="product" id="3" type="Id"/>
    <field name="nonConforming" id="4" type="Count"/>
    <field name="vault" id="5" type="Id" presence="optional"/>
    <field name="date" id="6" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="Tender" id="210" description="Gives notice to deliver or receive, on the last trading day">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="series" id="3" type="Id"/>
    <field name="qty" id="4" type="Count"/>
    <field name="direction" id="5" type="Direction" presence="optional" description="That of the larger side of the position by default"/>
    <field name="with" id="6" type="Id" presence="optional" description="The member on the other side of an agreed pair"/>
    <field name="agreement" id="7" type="Id" presence="optional" description="Tells one agreed pair from another"/>
    <field name="date" id="8" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="CancelTender" id="211" description="Cancels a tender before the close">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="tender" id="3" type="Id"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="PlaceDeposit" id="212" description="Pays a delivery deposit out of the collateral account">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="delivery" id="3" type="Count"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="InstructDelivery" id="213" description="The seller's delivery instruction">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="delivery" id="3" type="Count"/>
    <field name="expenses" id="4" type="Decimal" presence="optional"/>
    <field name="discount" id="5" type="Decimal" presence="optional"/>
    <field name="facilitator" id="6" type="Id" presence="optional"/>
    <field name="date" id="7" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="ConfirmDelivery" id="214" description="The buyer's confirmation of the instruction">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="delivery" id="3" type="Count"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="CancelInstruction" id="215" description="Asks, or consents, to start the delivery instruction again">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="delivery" id="3" type="Count"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="AlternativeDelivery" id="216" description="Asks to deliver outside the clearing house; both sides must">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="delivery" id="3" type="Count"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="PayDelivery" id="217" description="Pays the delivery amount less the deposit, and takes ownership">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="delivery" id="3" type="Count"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="ReportDefault" id="218" description="Says that the account will fail a delivery">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="delivery" id="3" type="Count"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="DrawDefaults" id="219" description="Chooses at random which of a member's deliveries have failed">
    <field name="id" id="1" type="Id"/>
    <field name="member" id="2" type="Id"/>
    <field name="side" id="3" type="Side"/>
    <field name="series" id="4" type="Id"/>
    <field name="direction" id="5" type="Direction"/>
    <field name="count" id="6" type="Count" description="How many deliveries"/>
    <field name="date" id="7" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="EnforceDefault" id="220" description="Takes damages, the fine and fees from a defaulter's deposit">
    <field name="id" id="1" type="Id"/>
    <field name="delivery" id="2" type="Count"/>
    <field name="damages" id="3" type="Decimal" description="The other side's actual loss"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="RequestAssay" id="221" description="Contests the quality of a delivery's goods">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="delivery" id="3" type="Count"/>
    <field name="assayer" id="4" type="Id"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="AssayResult" id="222" description="Records what the assayer found, which decides who pays">
    <field name="id" id="1" type="Id"/>
    <field name="delivery" id="2" type="Count"/>
    <field name="conforming" id="3" type="YesNo"/>
    <field name="cost" id="4" type="Decimal"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="CoverCall" id="230" description="Pledges lodged shares against short calls, which then need no margin">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="series" id="3" type="Id"/>
    <field name="qty" id="4" type="Count" description="In contracts"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="UncoverCall" id="231" description="Releases shares pledged against short calls">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="series" id="3" type="Id"/>
    <field name="qty" id="4" type="Count"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="SettleStock" id="232" description="Records that an obligation's shares have moved, and posts its cash">
    <field name="id" id="1" type="Id"/>
    <field name="obligation" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="Stress" id="240" description="Sets how far a product's futures move in the stress test">
    <field name="product" id="1" type="Id"/>
    <field name="up" id="2" type="Decimal" description="0.2 is a rise of 20%"/>
    <field name="down" id="3" type="Decimal" description="0.15 is a fall of 15%"/>
  </sbe:message>
  <sbe:message name="StressValue" id="241" description="Sets an option's prices in the stress test">
    <field name="series" id="1" type="Id"/>
    <field name="up" id="2" type="Decimal" description="Its price when the market rises"/>
    <field name="down" id="3" type="Decimal" description="Its price when the market falls"/>
  </sbe:message>
  <sbe:message name="FundTerms" id="242" description="Sets the reserve fund's currency and fixed contributions">
    <field name="currency" id="1" type="CurrencyCode"/>
    <field name="house" id="2" type="Decimal" description="The clearing house's own tranche"/>
    <field name="initial" id="3" type="Decimal" description="Each clearing member's initial contribution"/>
    <field name="initialGeneral" id="4" type="Decimal" presence="optional" description="A general clearing member's, if it differs"/>
  </sbe:message>
  <sbe:message name="Contribute" id="243" description="Records a payment into the reserve fund">
    <field name="id" id="1" type="Id"/>
    <field name="member" id="2" type="Id" presence="optional" description="Left out, the payment is the clearing house's own"/>
    <field name="asset" id="3" type="Id" description="The fund's currency, or an asset that is taken as collateral for it"/>
    <field name="amount" id="4" type="Decimal"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="Refund" id="244" description="Returns some of a contribution's excess">
    <field name="id" id="1" type="Id"/>
    <field name="member" id="2" type="Id" presence="optional" description="Left out, the excess is the clearing house's own"/>
    <field name="asset" id="3" type="Id"/>
    <field name="amount" id="4" type="Decimal"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="TopUp" id="245" description="Works out the variable contributions now">
    <field name="id" id="1" type="Id"/>
    <field name="size" id="2" type="Decimal" presence="optional" description="The fund's size; by default the required size"/>
    <field name="basis" id="3" type="Basis" presence="optional" description="What they are shared by; margin by default"/>
    <field name="due" id="4" type="Date" presence="optional" description="When they are due, in place of the rulebook's day"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="DeclareDefault" id="250" description="Declares a member in default, and freezes it">
    <field name="id" id="1" type="Id"/>
    <field name="member" id="2" type="Id"/>
    <field name="date" id="3" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="AcceptPort" id="251" description="Agrees to take one of a defaulter's client accounts into this one">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="defaulter" id="3" type="Id"/>
    <field name="cancel" id="4" type="YesNo" presence="optional" description="Takes the consent back"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="Port" id="252" description="Moves a defaulter's client account, with its collateral, to a member that has agreed">
    <field name="id" id="1" type="Id"/>
    <field name="source" id="2" type="Id" semanticType="from"/>
    <field name="target" id="3" type="Id" semanticType="to"/>
    <field name="share" id="4" type="Decimal" presence="optional" description="Its share of the client collateral; by default its share of the margin"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="Auction" id="253" description="Offers a defaulter's account to the other members, at today's prices">
    <field name="id" id="1" type="Id"/>
    <field name="account" id="2" type="Id"/>
    <field name="currency" id="3" type="CurrencyCode" presence="optional" description="Which of its positions, and the bids' currency; the reserve fund's by default"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="Bid" id="254" description="Bids in an auction, in place of the member's earlier bid">
    <field name="id" id="1" type="Id"/>
    <field name="auction" id="2" type="Id"/>
    <field name="account" id="3" type="Id" description="Where the positions would go"/>
    <field name="amount" id="4" type="Decimal" description="What the bidder asks to be paid; negative if it would pay"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="Award" id="255" description="Ends an auction in favour of the lowest bid">
    <field name="id" id="1" type="Id"/>
    <field name="auction" id="2" type="Id"/>
    <field name="date" id="3" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="SellCollateral" id="256" description="Records the sale of a defaulter's lodged asset">
    <field name="id" id="1" type="Id"/>
    <field name="member" id="2" type="Id"/>
    <field name="side" id="3" type="Side"/>
    <field name="asset" id="4" type="Id"/>
    <field name="amount" id="5" type="Decimal"/>
    <field name="proceeds" id="6" type="Decimal" description="In the currency that the asset covers"/>
    <field name="date" id="7" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>
  <sbe:message name="Waterfall" id="257" description="Takes a defaulter's loss through the layers that stand behind it">
    <field name="id" id="1" type="Id"/>
    <field name="member" id="2" type="Id"/>
    <field name="costs" id="3" type="Decimal" presence="optional" description="The clearing house's costs of the default, in the reserve fund's currency"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day it is meant for"/>
  </sbe:message>

  <!-- Answers: one for each command. All begin with the command's number in its session, and in the journal. -->

  <sbe:message name="Accepted" id="500" description="A command other than a trade is durable and applied">
    <field name="number" id="1" type="Count"/>
    <field name="sequence" id="2" type="Count"/>
    <field name="duplicate" id="3" type="YesNo"/>
  </sbe:message>
  <sbe:message name="TradeAccepted" id="501" description="A trade is durable and novated">
    <field name="number" id="1" type="Count"/>
    <field name="sequence" id="2" type="Count"/>
    <field name="duplicate" id="3" type="YesNo"/>
    <field name="currency" id="4" type="CurrencyCode"/>
    <field name="buyerRequirement" id="5" type="Decimal" description="The margin of the buyer's portfolio after the trade; for a duplicate, as it is now"/>
    <field name="buyerComplete" id="6" type="YesNo" description="No, if a price or risk parameter is not known yet"/>
    <field name="sellerRequirement" id="7" type="Decimal"/>
    <field name="sellerComplete" id="8" type="YesNo"/>
  </sbe:message>
  <sbe:message name="Rejected" id="502" description="A command changed nothing">
    <field name="number" id="1" type="Count"/>
    <field name="sequence" id="2" type="Count" presence="optional"/>
    <field name="reason" id="3" type="Reason"/>
    <data name="detail" id="4" type="Text"/>
  </sbe:message>
  <sbe:message name="WhatIfAnswered" id="503" description="The margin of the portfolio, now and after the trades">
    <field name="number" id="1" type="Count"/>
    <field name="sequence" id="2" type="Count"/>
    <field name="duplicate" id="3" type="YesNo" description="Always no"/>
    <field name="currency" id="4" type="CurrencyCode"/>
    <field name="before" id="5" type="Decimal"/>
    <field name="after" id="6" type="Decimal"/>
    <field name="shortfall" id="7" type="Decimal" description="What the collateral account would then lack"/>
    <field name="complete" id="8" type="YesNo"/>
  </sbe:message>

  <!-- Events. All begin with the member, and the event's number in that member's stream, from 1 without gaps. -->

  <sbe:message name="TradeConfirmed" id="600" description="One of the two contracts that a trade became">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date"/>
    <field name="account" id="4" type="Id"/>
    <field name="series" id="5" type="Id"/>
    <field name="trade" id="6" type="Id"/>
    <field name="direction" id="7" type="Direction"/>
    <field name="qty" id="8" type="Count"/>
    <field name="price" id="9" type="Decimal"/>
    <field name="longQty" id="10" type="Count" semanticType="long" description="The position afterwards"/>
    <field name="shortQty" id="11" type="Count" semanticType="short"/>
    <field name="requirement" id="12" type="Decimal"/>
    <field name="complete" id="13" type="YesNo"/>
  </sbe:message>
  <sbe:message name="PositionDeducted" id="601" description="Contracts ended by offset or expiry">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date"/>
    <field name="account" id="4" type="Id"/>
    <field name="series" id="5" type="Id"/>
    <field name="cause" id="6" type="Deduction"/>
    <field name="longDeducted" id="7" type="Count"/>
    <field name="shortDeducted" id="8" type="Count"/>
    <field name="longQty" id="9" type="Count" semanticType="long" description="The position afterwards"/>
    <field name="shortQty" id="10" type="Count" semanticType="short"/>
  </sbe:message>
  <sbe:message name="ExerciseSettled" id="602" description="Options exercised by an account, or assigned to it">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date"/>
    <field name="account" id="4" type="Id"/>
    <field name="series" id="5" type="Id"/>
    <field name="exercised" id="6" type="Count"/>
    <field name="assigned" id="7" type="Count"/>
    <field name="underlying" id="8" type="Decimal"/>
    <field name="currency" id="9" type="CurrencyCode"/>
    <field name="amount" id="10" type="Decimal" description="Positive if owed to the member"/>
    <field name="longQty" id="11" type="Count" semanticType="long" description="The position afterwards"/>
    <field name="shortQty" id="12" type="Count" semanticType="short"/>
    <field name="price" id="13" type="Decimal" description="The option's settlement price"/>
    <field name="openInterest" id="14" type="Count" description="The series' open contracts before this close's exercises"/>
    <field name="side" id="15" type="Side"/>
    <field name="atExpiry" id="16" type="YesNo"/>
  </sbe:message>
  <sbe:message name="CashPosted" id="603" description="A posting to a collateral account">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="side" id="4" type="Side"/>
    <field name="account" id="5" type="Id" presence="optional" description="Absent unless it arises from positions"/>
    <field name="kind" id="6" type="CashKind"/>
    <field name="currency" id="7" type="CurrencyCode"/>
    <field name="amount" id="8" type="Decimal" description="Positive if owed to the member"/>
    <field name="balance" id="9" type="Decimal"/>
  </sbe:message>
  <sbe:message name="MarginCalled" id="604" description="A call is released">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date"/>
    <field name="side" id="4" type="Side"/>
    <field name="currency" id="5" type="CurrencyCode"/>
    <field name="requirement" id="6" type="Decimal"/>
    <field name="cash" id="7" type="Decimal"/>
    <field name="call" id="8" type="Decimal"/>
    <field name="nonCash" id="9" type="Decimal"/>
    <field name="inCash" id="10" type="Decimal" description="The part that only the currency itself can pay"/>
    <field name="callNumber" id="11" type="Count"/>
    <field name="due" id="12" type="Time"/>
  </sbe:message>
  <sbe:message name="CallChanged" id="605" description="A call is paid, in part or in full, or is overdue, lapsed or replaced">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="callNumber" id="4" type="Count"/>
    <field name="status" id="5" type="CallStatus"/>
    <field name="currency" id="6" type="CurrencyCode"/>
    <field name="outstanding" id="7" type="Decimal"/>
  </sbe:message>
  <sbe:message name="ShortfallChanged" id="606" description="A collateral account falls short, or recovers">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="side" id="4" type="Side"/>
    <field name="currency" id="5" type="CurrencyCode"/>
    <field name="requirement" id="6" type="Decimal"/>
    <field name="cash" id="7" type="Decimal"/>
    <field name="accrued" id="8" type="Decimal" description="The day's variation and premium so far, at the latest prices"/>
    <field name="nonCash" id="9" type="Decimal"/>
    <field name="shortfall" id="10" type="Decimal" description="Zero on recovery"/>
  </sbe:message>
  <sbe:message name="CollateralMoved" id="607" description="A security or foreign cash is lodged or leaves">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="side" id="4" type="Side"/>
    <field name="asset" id="5" type="Id"/>
    <field name="amount" id="6" type="Decimal"/>
    <field name="balance" id="7" type="Decimal"/>
  </sbe:message>
  <sbe:message name="SwapRequired" id="608" description="A security that the member has lodged is to stop counting">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="side" id="4" type="Side"/>
    <field name="security" id="5" type="Id"/>
    <field name="first" id="6" type="Date" semanticType="from"/>
    <field name="last" id="7" type="Date" semanticType="to"/>
  </sbe:message>
  <sbe:message name="AdditionalMarginSet" id="609" description="A portfolio's additional margin has changed">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="account" id="4" type="Id"/>
    <field name="currency" id="5" type="CurrencyCode"/>
    <field name="superMargin" id="6" type="Decimal"/>
    <field name="concentration" id="7" type="Decimal"/>
    <field name="imposed" id="8" type="Decimal"/>
    <field name="settlement" id="9" type="Decimal" description="On stock that has yet to be delivered"/>
    <field name="uncoveredRisk" id="10" type="Decimal"/>
  </sbe:message>
  <sbe:message name="Rebooked" id="610" description="A position has changed other than by a new trade, an offset, exercise or expiry">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="account" id="4" type="Id"/>
    <field name="series" id="5" type="Id"/>
    <field name="cause" id="6" type="Cause"/>
    <field name="trade" id="7" type="Id" presence="optional"/>
    <field name="qty" id="8" type="Count" description="As if bought or, if negative, sold"/>
    <field name="price" id="9" type="Decimal" presence="optional" description="Absent if no cash goes with it"/>
    <field name="tradePrice" id="10" type="Decimal" presence="optional" description="Differs from the price only after averaging"/>
    <field name="size" id="11" type="Decimal" presence="optional" description="The contract's size at that price"/>
    <field name="charged" id="12" type="Count" description="How many contracts' fees come with it"/>
    <field name="longQty" id="13" type="Count" semanticType="long" description="The position afterwards"/>
    <field name="shortQty" id="14" type="Count" semanticType="short"/>
  </sbe:message>
  <sbe:message name="TradeChanged" id="611" description="A part of a trade is new, replaced or cancelled">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="trade" id="4" type="Id"/>
    <field name="tradeDate" id="5" type="Date"/>
    <field name="part" id="6" type="Count"/>
    <field name="account" id="7" type="Id"/>
    <field name="series" id="8" type="Id"/>
    <field name="direction" id="9" type="Direction"/>
    <field name="qty" id="10" type="Count"/>
    <field name="price" id="11" type="Decimal"/>
    <field name="state" id="12" type="PartState"/>
    <field name="cause" id="13" type="Cause" description="What made the part"/>
    <field name="reported" id="14" type="Id" presence="optional" description="In suspense, the account that the exchange named"/>
  </sbe:message>
  <sbe:message name="OfferChanged" id="612" description="A give-up or a transfer is offered, or no longer is">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="offer" id="4" type="Id"/>
    <field name="giver" id="5" type="Id"/>
    <field name="taker" id="6" type="Id"/>
    <field name="series" id="7" type="Id"/>
    <field name="longQty" id="8" type="Count" semanticType="long"/>
    <field name="shortQty" id="9" type="Count" semanticType="short"/>
    <field name="trade" id="10" type="Id" presence="optional" description="Absent for a transfer"/>
    <field name="price" id="11" type="Decimal" presence="optional"/>
    <field name="state" id="12" type="OfferState"/>
  </sbe:message>
  <sbe:message name="PositionAlert" id="613" description="A portfolio's position has passed a reporting level or a limit, either way">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="account" id="4" type="Id"/>
    <field name="product" id="5" type="Id"/>
    <field name="size" id="6" type="Decimal" description="In delta"/>
    <field name="level" id="7" type="PositionLevel"/>
  </sbe:message>
  <sbe:message name="SeriesAdjusted" id="614" description="A corporate action has changed a series that the account holds">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="account" id="4" type="Id"/>
    <field name="series" id="5" type="Id"/>
    <field name="former" id="6" type="Id" description="Its id until now"/>
    <field name="strike" id="7" type="Decimal" description="Zero for a future"/>
    <field name="size" id="8" type="Decimal"/>
    <field name="price" id="9" type="Decimal" description="What it is brought forward at"/>
    <field name="longQty" id="10" type="Count" semanticType="long" description="The position afterwards"/>
    <field name="shortQty" id="11" type="Count" semanticType="short"/>
  </sbe:message>
  <sbe:message name="ActedFor" id="615" description="An operator has given an instruction on the member's behalf">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="user" id="4" type="Id"/>
    <field name="action" id="5" type="Id" description="The verb"/>
    <field name="instruction" id="6" type="Id"/>
  </sbe:message>
  <sbe:message name="StatusChanged" id="616" description="The member's standing has changed">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="status" id="4" type="MemberStatus"/>
  </sbe:message>
  <sbe:message name="AccountClosed" id="617" description="An account has been closed">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="account" id="4" type="Id"/>
  </sbe:message>
  <sbe:message name="ExerciseRefused" id="618" description="The clearing house has refused an exercise request">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="account" id="4" type="Id"/>
    <field name="exercise" id="5" type="Id"/>
  </sbe:message>
  <sbe:message name="GoodsChanged" id="620" description="An account's goods in a vault have changed">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="account" id="4" type="Id"/>
    <field name="product" id="5" type="Id"/>
    <field name="vault" id="6" type="Id" presence="optional"/>
    <field name="change" id="7" type="GoodsChange"/>
    <field name="qty" id="8" type="Count"/>
    <field name="conforming" id="9" type="Count" description="Afterwards"/>
    <field name="nonConforming" id="10" type="Count"/>
  </sbe:message>
  <sbe:message name="TenderChanged" id="621" description="A tender is made or ends before matching">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="account" id="4" type="Id"/>
    <field name="series" id="5" type="Id"/>
    <field name="tender" id="6" type="Id"/>
    <field name="direction" id="7" type="Direction"/>
    <field name="qty" id="8" type="Count"/>
    <field name="state" id="9" type="TenderState"/>
  </sbe:message>
  <sbe:message name="DeliveryChanged" id="622" description="A step has been taken in a delivery">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="delivery" id="4" type="Count"/>
    <field name="account" id="5" type="Id"/>
    <field name="series" id="6" type="Id"/>
    <field name="direction" id="7" type="Direction"/>
    <field name="counterparty" id="8" type="Id" description="The other member"/>
    <field name="qty" id="9" type="Count"/>
    <field name="currency" id="10" type="CurrencyCode"/>
    <field name="amount" id="11" type="Decimal"/>
    <field name="deposit" id="12" type="Decimal" description="What this side must place"/>
    <field name="step" id="13" type="DeliveryStep"/>
    <field name="state" id="14" type="DeliveryState"/>
    <field name="due" id="15" type="Date" presence="optional" description="The next deadline"/>
  </sbe:message>
  <sbe:message name="ObligationChanged" id="623" description="Shares and cash are due from an exercise or assignment, or have failed or settled">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="obligation" id="4" type="Count"/>
    <field name="account" id="5" type="Id"/>
    <field name="series" id="6" type="Id"/>
    <field name="security" id="7" type="Id"/>
    <field name="shares" id="8" type="Count" description="Positive if the member receives them"/>
    <field name="currency" id="9" type="CurrencyCode"/>
    <field name="amount" id="10" type="Decimal" description="Positive if owed to the member"/>
    <field name="due" id="11" type="Date"/>
    <field name="state" id="12" type="ObligationState"/>
  </sbe:message>
  <sbe:message name="ContributionChanged" id="630" description="What the member must have in the reserve fund, or has there, has changed">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="currency" id="4" type="CurrencyCode"/>
    <field name="required" id="5" type="Decimal"/>
    <field name="paid" id="6" type="Decimal" description="Cash, and other assets after their haircuts"/>
    <field name="due" id="7" type="Time" presence="optional" description="The earliest deadline"/>
    <field name="status" id="8" type="ContributionStatus"/>
  </sbe:message>
  <sbe:message name="AuctionLot" id="631" description="One position in an auction that has opened">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="auction" id="4" type="Id"/>
    <field name="series" id="5" type="Id"/>
    <field name="qty" id="6" type="Count" description="Negative if short"/>
    <field name="price" id="7" type="Decimal"/>
  </sbe:message>
  <sbe:message name="AuctionChanged" id="632" description="An auction has opened or ended">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="auction" id="4" type="Id"/>
    <field name="currency" id="5" type="CurrencyCode"/>
    <field name="state" id="6" type="AuctionState"/>
  </sbe:message>
  <sbe:message name="LossShared" id="633" description="The member bears some of a default's loss">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="defaulter" id="4" type="Id"/>
    <field name="layer" id="5" type="Resource"/>
    <field name="currency" id="6" type="CurrencyCode"/>
    <field name="amount" id="7" type="Decimal"/>
  </sbe:message>
  <sbe:message name="PositionsStated" id="634" description="The answer to a request for positions; that many position-stated events follow">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="request" id="4" type="Id"/>
    <field name="account" id="5" type="Id"/>
    <field name="side" id="6" type="Side"/>
    <field name="positions" id="7" type="Count"/>
  </sbe:message>
  <sbe:message name="PositionStated" id="635" description="One position, as it stood at the request">
    <field name="member" id="1" type="Id"/>
    <field name="eventNumber" id="2" type="Count"/>
    <field name="date" id="3" type="Date" presence="optional" description="Absent between days"/>
    <field name="request" id="4" type="Id"/>
    <field name="account" id="5" type="Id"/>
    <field name="side" id="6" type="Side"/>
    <field name="businessDate" id="7" type="Date" description="The open day, or else the last to close"/>
    <field name="series" id="8" type="Id"/>
    <field name="longQty" id="9" type="Count" semanticType="long"/>
    <field name="shortQty" id="10" type="Count" semanticType="short"/>
    <field name="price" id="11" type="Decimal" presence="optional" description="The latest settlement price"/>
    <field name="lastClose" id="12" type="Decimal" presence="optional" description="The price at the last close"/>
  </sbe:message>
</sbe:messageSchema>
