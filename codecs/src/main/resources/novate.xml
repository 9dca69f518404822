<?xml version="1.0" encoding="UTF-8"?>
<!--
  The single definition of every message. The text form, CSV reader, JSON output and shape check all follow from it.

  Template ids: 1-99 session, 100-499 commands, 500-599 answers, 600 and up members' events.
  A verb or key is the name in kebab case, unless a field's semanticType gives another.
  After a release the schema only grows: raise the version, and append optional fields with sinceVersion.
-->
<sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe" package="io.novate.codecs.sbe" id="7401" version="2"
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
    <type name="Note" primitiveType="char" length="200" description="Free text in printable ASCII, padded with zero bytes"/>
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
      <validValue name="TCH" description="The rules of Thailand Clearing House">1</validValue>
      <validValue name="SEOCH" description="The rules of The SEHK Options Clearing House, Hong Kong">2</validValue>
    </enum>
    <enum name="AccountType" encodingType="uint8">
      <validValue name="HOUSE" description="The member's own business">1</validValue>
      <validValue name="OMNIBUS_CLIENT" description="Many clients together. It is kept and margined gross">2</validValue>
      <validValue name="INDIVIDUAL_CLIENT" description="One client. It is kept and margined net">3</validValue>
      <validValue name="CLIENT_OFFSET_CLAIM" description="Clients' short positions that are margined net. It holds no longs">4</validValue>
      <validValue name="MARKET_MAKER" description="Market making by the member, a designated trader or a non-clearing participant">5</validValue>
      <validValue name="DAILY" description="Trades that wait to be allocated. Each close moves what is left to the sink account">6</validValue>
      <validValue name="APT" description="Trades that wait to be booked at their average price. It never holds a position">7</validValue>
      <validValue name="SINK" description="Positions that were left in a daily account. It is kept and margined gross">8</validValue>
      <validValue name="SUSPENSE" description="Trades whose reported account could not take them. It is kept and margined gross">9</validValue>
    </enum>
    <enum name="Keeping" encodingType="uint8">
      <validValue name="NET" description="A purchase closes shorts, and a sale closes longs">1</validValue>
      <validValue name="GROSS" description="Longs and shorts are kept apart, and a trade opens unless it is marked to close">2</validValue>
    </enum>
    <enum name="Offsetting" encodingType="uint8">
      <validValue name="MANUAL" description="Longs and shorts are offset only by the offset command">1</validValue>
      <validValue name="AUTO" description="Each close offsets all the longs and shorts that it can">2</validValue>
    </enum>
    <enum name="Side" encodingType="uint8">
      <validValue name="HOUSE" description="The member's own business">1</validValue>
      <validValue name="CLIENT" description="The business of the member's clients">2</validValue>
    </enum>
    <enum name="Settlement" encodingType="uint8">
      <validValue name="CASH" description="Futures and options are settled in cash">1</validValue>
      <validValue name="PHYSICAL" description="Futures deliver goods, and options deliver shares">2</validValue>
    </enum>
    <enum name="ExerciseStyle" encodingType="uint8">
      <validValue name="EUROPEAN" description="The option can be exercised only at expiry">1</validValue>
      <validValue name="AMERICAN" description="The option can be exercised on any business day up to expiry">2</validValue>
    </enum>
    <enum name="SeriesKind" encodingType="uint8">
      <validValue name="FUTURE" description="A futures contract">1</validValue>
      <validValue name="CALL" description="An option to buy">2</validValue>
      <validValue name="PUT" description="An option to sell">3</validValue>
    </enum>
    <enum name="Effect" encodingType="uint8">
      <validValue name="OPEN" description="The trade adds to the position on its own side">1</validValue>
      <validValue name="CLOSE" description="The trade reduces the opposite position. Any contracts beyond that position open">2</validValue>
    </enum>
    <enum name="Direction" encodingType="uint8">
      <validValue name="BUY" description="A purchase, or the side that receives a delivery">1</validValue>
      <validValue name="SELL" description="A sale, or the side that delivers">2</validValue>
    </enum>
    <enum name="CashKind" encodingType="uint8">
      <validValue name="VARIATION" description="A future's gain or loss for the day">1</validValue>
      <validValue name="CLOSE_OUT" description="A future's gain or loss at the close that ends it">2</validValue>
      <validValue name="PREMIUM" description="The price of options bought or sold">3</validValue>
      <validValue name="EXERCISE" description="The cash settlement of options that were exercised or assigned">4</validValue>
      <validValue name="DEPOSIT" description="Cash that the member paid in">5</validValue>
      <validValue name="WITHDRAWAL" description="Cash that the member took out">6</validValue>
      <validValue name="DEFERRED_CHARGE" description="The deferred charge between a future's longs and shorts">7</validValue>
      <validValue name="FEE" description="Clearing fees">8</validValue>
      <validValue name="INTEREST" description="A share of the interest on cash">9</validValue>
      <validValue name="BENEFIT" description="A dividend or coupon on a lodged security">10</validValue>
      <validValue name="IN_KIND" description="The value of a lodged asset that was taken to pay a call">11</validValue>
      <validValue name="FINE" description="A penalty for a cancelled trade, an odd lot or a default of delivery">12</validValue>
      <validValue name="RESIDUE" description="The difference between trades' rounded average price and their real prices">13</validValue>
      <validValue name="COMPENSATION" description="The reversal of a cancelled trade's gain or loss, after its series has expired">14</validValue>
      <validValue name="VAULT_FEE" description="Fees for handling and storing goods">15</validValue>
      <validValue name="DELIVERY_FEE" description="Fees for a delivery, or for managing its default">16</validValue>
      <validValue name="DELIVERY_DEPOSIT" description="A deposit for a delivery, placed or returned">17</validValue>
      <validValue name="DELIVERY_AMOUNT" description="The payment for delivered goods">18</validValue>
      <validValue name="DAMAGES" description="Damages for a default of delivery">19</validValue>
      <validValue name="STOCK_SETTLEMENT" description="The payment for shares that were delivered under an option">20</validValue>
      <validValue name="LATE_CHARGE" description="The charge on a stock obligation that has failed">21</validValue>
      <validValue name="PORTING" description="Client cash that moved with a defaulter's ported account">22</validValue>
      <validValue name="AUCTION" description="The winning bid for a defaulter's positions">23</validValue>
      <validValue name="COLLATERAL_SALE" description="The value of a defaulter's lodged asset that was sold or taken">24</validValue>
      <validValue name="CONVERSION" description="A defaulter's cash or debt that was converted to another currency">25</validValue>
      <validValue name="DEFAULT_COSTS" description="The clearing house's costs of a default">26</validValue>
      <validValue name="HOUSE_SURPLUS" description="A defaulter's house collateral that was used for its clients' debt">27</validValue>
      <validValue name="RESERVE_FUND" description="What the reserve fund and assessments paid towards a defaulter's loss">28</validValue>
      <validValue name="ASSESSMENT" description="A charge on a surviving member towards a defaulter's loss">29</validValue>
      <validValue name="ADJUSTMENT" description="An amount that an operator has credited or debited with adjust-cash">30</validValue>
      <validValue name="STOCK_CLOSE_OUT" description="The gain or loss on shares that were bought in, sold or settled in cash">31</validValue>
      <validValue name="WRITE_OFF" description="Fines, fees and damages that a defaulter could not pay, and that the reserve fund does not bear">32</validValue>
      <validValue name="RECOVERY" description="Money recovered from a defaulter after its waterfall">33</validValue>
    </enum>
    <enum name="Deduction" encodingType="uint8">
      <validValue name="OFFSET" description="An offset command">1</validValue>
      <validValue name="AUTOMATIC_OFFSET" description="The close offset them, because the account has automatic offset">2</validValue>
      <validValue name="EXPIRY" description="The series ended">3</validValue>
      <validValue name="DELIVERY" description="The contracts were matched for delivery">4</validValue>
    </enum>
    <enum name="Payer" encodingType="uint8">
      <validValue name="LONGS" description="Holders of long positions pay">1</validValue>
      <validValue name="SHORTS" description="Holders of short positions pay">2</validValue>
    </enum>
    <enum name="CallStatus" encodingType="uint8">
      <validValue name="HELD" description="The call waits for a second operator's approval, and the member has not been told">1</validValue>
      <validValue name="OPEN" description="The call is to be paid by its deadline">2</validValue>
      <validValue name="OVERDUE" description="The deadline has passed">3</validValue>
      <validValue name="PAID" description="The member has paid the call">4</validValue>
      <validValue name="LAPSED" description="The shortfall ended without payment">5</validValue>
      <validValue name="REPLACED" description="A later call has taken its place">6</validValue>
    </enum>
    <enum name="Category" encodingType="uint8">
      <validValue name="DIRECT" description="A clearing member that clears for itself and its clients">1</validValue>
      <validValue name="GENERAL" description="A clearing member that may also clear for non-clearing participants">2</validValue>
      <validValue name="NON_CLEARING" description="A participant that trades, and clears through a general participant">3</validValue>
    </enum>
    <enum name="MemberStatus" encodingType="uint8">
      <validValue name="ACTIVE" description="The member may give instructions">1</validValue>
      <validValue name="SUSPENDED" description="The member's own instructions are rejected, but its trades are still novated">2</validValue>
      <validValue name="DEFAULTED" description="The member has been declared in default, and its business is frozen">3</validValue>
      <validValue name="RETIRING" description="The member has given notice, and still bears its share of a default">4</validValue>
      <validValue name="RETIRED" description="The member has left, and its trades are rejected">5</validValue>
    </enum>
    <enum name="TransferReason" encodingType="uint8">
      <validValue name="SAME_CLIENT" description="Both accounts are for the same client, or for related persons">1</validValue>
      <validValue name="COURT_ORDER" description="The law or a court requires the transfer">2</validValue>
      <validValue name="ERROR" description="The position is in the wrong account by mistake">3</validValue>
      <validValue name="OUTAGE" description="A member's systems have failed">4</validValue>
    </enum>
    <enum name="Cause" encodingType="uint8">
      <validValue name="TRADE" description="The trade, as the exchange reported it">1</validValue>
      <validValue name="SUSPENSE" description="The trade went to a suspense account, because the reported account could not take it">2</validValue>
      <validValue name="AMENDMENT" description="An amend-trade command">3</validValue>
      <validValue name="SPLIT" description="A split-trade command">4</validValue>
      <validValue name="AVERAGE_PRICE" description="An average-price command">5</validValue>
      <validValue name="GIVE_UP" description="A give-up to another member">6</validValue>
      <validValue name="CANCELLATION" description="The trade was cancelled">7</validValue>
      <validValue name="TRANSFER" description="A transfer of positions">8</validValue>
      <validValue name="OFFSET_CLAIM" description="A claim-offset command">9</validValue>
      <validValue name="OFFSET_CANCELLED" description="A cancel-offset command">10</validValue>
      <validValue name="CLOSE_OUT" description="A close-out command">11</validValue>
      <validValue name="DAILY_SWEEP" description="The close moved the position from a daily account to the sink account">12</validValue>
      <validValue name="LONG_ONLY_SWEEP" description="Shorts were moved out of a long-only account">13</validValue>
      <validValue name="TRADER_TERMINATED" description="A designated trader's account was closed, or one of its products was dropped">14</validValue>
      <validValue name="NIGHT_SESSION" description="The opening of a day booked the night session's trades">15</validValue>
      <validValue name="PORTING" description="A defaulter's client account was ported">16</validValue>
      <validValue name="AUCTION" description="A defaulter's positions were awarded in an auction">17</validValue>
      <validValue name="CORPORATE_ACTION" description="A corporate action put one of the day's bookings on the new terms. One event takes it out, and the next puts it back">18</validValue>
    </enum>
    <enum name="PartState" encodingType="uint8">
      <validValue name="ACTIVE" description="The part stands">1</validValue>
      <validValue name="REPLACED" description="A change has replaced the part with new parts">2</validValue>
      <validValue name="CANCELLED" description="The trade has been cancelled">3</validValue>
    </enum>
    <enum name="OfferState" encodingType="uint8">
      <validValue name="WAITING" description="The offer waits for the taker">1</validValue>
      <validValue name="TAKEN" description="The taker has accepted it">2</validValue>
      <validValue name="DECLINED" description="The taker has declined it">3</validValue>
      <validValue name="WITHDRAWN" description="The giver has withdrawn it, its trade was cancelled, or either member is in default">4</validValue>
      <validValue name="EXPIRED" description="It was not accepted in time">5</validValue>
    </enum>
    <enum name="PositionLevel" encodingType="uint8">
      <validValue name="NORMAL" description="The position is below the reporting level, and within the limit">1</validValue>
      <validValue name="LARGE" description="The position has reached the reporting level">2</validValue>
      <validValue name="OVER_LIMIT" description="The position is above the limit">3</validValue>
    </enum>
    <enum name="PartyKind" encodingType="uint8">
      <validValue name="VAULT_OPERATOR" description="It keeps goods in a vault">1</validValue>
      <validValue name="DELIVERY_AGENT" description="It takes goods to and from a vault for a member">2</validValue>
      <validValue name="FACILITATOR" description="It helps a seller to make a delivery">3</validValue>
      <validValue name="ASSAYER" description="It tests the quality of goods">4</validValue>
    </enum>
    <enum name="GoodsStage" encodingType="uint8">
      <validValue name="DEPOSIT" description="The goods were refused on the way into the vault">1</validValue>
      <validValue name="WITHDRAWAL" description="The goods were refused on the way out of the vault, today">2</validValue>
    </enum>
    <enum name="GoodsChange" encodingType="uint8">
      <validValue name="DEPOSIT" description="The vault received goods">1</validValue>
      <validValue name="WITHDRAWAL" description="Goods left the vault">2</validValue>
      <validValue name="TRANSFER" description="Goods moved between accounts">3</validValue>
      <validValue name="DELIVERY" description="Goods passed from seller to buyer">4</validValue>
      <validValue name="REJECTION" description="Goods were refused for a defect">5</validValue>
      <validValue name="INSPECTION" description="An inspection or an assay changed how many goods conform">6</validValue>
      <validValue name="SALE" description="The clearing house has sold a defaulter's goods">7</validValue>
    </enum>
    <enum name="TenderState" encodingType="uint8">
      <validValue name="FROZEN" description="The tender stands, and its contracts cannot be offset or moved">1</validValue>
      <validValue name="CANCELLED" description="The tender has been cancelled">2</validValue>
      <validValue name="DENIED" description="The tender has ended because the goods that it relied on do not conform">3</validValue>
    </enum>
    <enum name="DeliveryState" encodingType="uint8">
      <validValue name="MATCHED" description="The seller and the buyer have been matched, and the seller's instruction is awaited">1</validValue>
      <validValue name="INSTRUCTED" description="The seller has given its instruction, and the buyer's confirmation is awaited">2</validValue>
      <validValue name="CONFIRMED" description="The buyer has confirmed, and its payment is awaited">3</validValue>
      <validValue name="SETTLED" description="The buyer has paid, and owns the goods">4</validValue>
      <validValue name="RELEASED" description="Both sides have agreed to deliver outside the clearing house">5</validValue>
      <validValue name="DEFAULTED" description="One side has failed, or both have">6</validValue>
      <validValue name="ENFORCED" description="The damages, the fine and the fees of the default have been charged">7</validValue>
    </enum>
    <enum name="DeliveryStep" encodingType="uint8">
      <validValue name="MATCHING" description="The close matched the seller and the buyer">1</validValue>
      <validValue name="DEPOSIT" description="A side placed its deposit">2</validValue>
      <validValue name="INSTRUCTION" description="The seller gave its instruction">3</validValue>
      <validValue name="CONFIRMATION" description="The buyer confirmed the instruction">4</validValue>
      <validValue name="CHANGE" description="A side asked or consented to cancel the instruction">5</validValue>
      <validValue name="ALTERNATIVE" description="A side asked to deliver outside the clearing house">6</validValue>
      <validValue name="PAYMENT" description="The buyer paid">7</validValue>
      <validValue name="DEFAULT" description="A side was put in default">8</validValue>
      <validValue name="ENFORCEMENT" description="An operator enforced the default">9</validValue>
      <validValue name="ASSAY_REQUEST" description="A side asked for an assay">10</validValue>
      <validValue name="ASSAY_RESULT" description="An operator recorded the assay's result">11</validValue>
    </enum>
    <enum name="ObligationState" encodingType="uint8">
      <validValue name="PENDING" description="The obligation is open, and bears no late charge">1</validValue>
      <validValue name="FAILED" description="The obligation was still open at a close on or after its due date, and bears the late charge">2</validValue>
      <validValue name="SETTLED" description="The shares have moved, and the cash has been posted">3</validValue>
    </enum>
    <enum name="Reason" encodingType="uint16" description="Why a command was rejected. In each description, the first sentence gives the meaning and the rest says what to do">
      <validValue name="NOT_PERMITTED" description="The sender's role may not send this command. Send it as a user with the role that the message names">1</validValue>
      <validValue name="ID_REUSED" description="The id has been used already, with other content. Choose a new id or, to repeat a command, send exactly the same content">2</validValue>
      <validValue name="UNKNOWN_MEMBER" description="There is no such member, or a member has named another member. Check the id, or admit the member with the member command">3</validValue>
      <validValue name="UNKNOWN_ACCOUNT" description="There is no such account, or it is another member's. Check the id in the accounts report, or open the account">4</validValue>
      <validValue name="UNKNOWN_PRODUCT" description="There is no such product. Check the id, or list the product first">5</validValue>
      <validValue name="UNKNOWN_SERIES" description="There is no such series. Check the id, which a corporate action may have changed, or list the series first">6</validValue>
      <validValue name="UNKNOWN_CURRENCY" description="The currency is neither an ISO 4217 code nor CNH. Give a code such as THB">7</validValue>
      <validValue name="UNKNOWN_ASSET" description="The asset is not admitted as collateral for this use, or is not lodged. Check the id, or admit it with security or foreign-cash">8</validValue>
      <validValue name="UNKNOWN_INSTRUCTION" description="The account has no pending exercise request, denial or tender with that id. Give the id of the command that made it">9</validValue>
      <validValue name="INVALID_QUANTITY" description="A quantity is too small, too large or does not add up. Give a quantity in the range that the message states">10</validValue>
      <validValue name="INVALID_VALUE" description="A value is outside its range, or does not suit the other values. Correct the key that the message names">11</validValue>
      <validValue name="TOO_MANY_DECIMALS" description="A number has more decimals than its kind allows. Round it to the decimals that the message states">12</validValue>
      <validValue name="OVERFLOW" description="A number or a result would pass the limits of exact arithmetic. Check the quantities, prices and amounts for a mistake">13</validValue>
      <validValue name="OFF_TICK" description="The trade price is not a multiple of the product's tick. Correct the price">14</validValue>
      <validValue name="SERIES_EXPIRED" description="The series has expired, or the expiry of a new series has passed. Check the series and its expiry date">15</validValue>
      <validValue name="NO_OPEN_DAY" description="The command needs an open business day, and there is none. Send open-day first">16</validValue>
      <validValue name="DAY_STILL_OPEN" description="A business day is open already. Close it with close-day before opening another">17</validValue>
      <validValue name="WRONG_DATE" description="The command cannot be applied for that date, or cannot be applied yet. Correct the date, or wait for the day that the message names">18</validValue>
      <validValue name="TOO_OLD" description="The date is before the closed days whose trades and ids are kept. Check the date, and use replay dump to see whether the command was applied then">19</validValue>
      <validValue name="MISSING_INPUTS" description="The close lacks prices, exchange rates or risk parameters. Send all that the message lists, and then send close-day again">20</validValue>
      <validValue name="INSUFFICIENT_POSITION" description="The account does not have that many contracts available. Check the positions report and earlier notices, and lower the quantity">21</validValue>
      <validValue name="NOT_AN_OPTION" description="The command is for options, and the series is a future. Name an option series">22</validValue>
      <validValue name="NOT_EXERCISE_DAY" description="The option is European, and today is not its expiry. Send the request on the expiry date">23</validValue>
      <validValue name="INSUFFICIENT_COLLATERAL" description="The collateral account has too little of the asset, or would be left short. Lower the amount, or deposit more first">24</validValue>
      <validValue name="MARGIN_INCOMPLETE" description="The margin requirement is not fully known, so no collateral can leave. Have an operator send the missing prices or risk parameters, and try again">25</validValue>
      <validValue name="RULEBOOK_FIXED" description="The preset cannot change once the market is set up. Name the market's own preset, and override single parameters">26</validValue>
      <validValue name="KEEPING_NOT_ALLOWED" description="This type of account cannot be kept that way. Leave keeping out, because only a house account has a choice">27</validValue>
      <validValue name="ANSWER_NOT_KEPT" description="A resent command was handled when it was first sent, but its answer is no longer kept. Do not take this for a rejection of the command, and find its outcome with replay dump">28</validValue>
      <validValue name="MISSING_RATE" description="A price or an exchange rate that is needed has never been given. Send the one that the message names, and try again">29</validValue>
      <validValue name="STALE_RATE" description="A security's price or an exchange rate is older than the last close. Send today's security-price or fx, and try again">30</validValue>
      <validValue name="UNKNOWN_CALL" description="The member has no call with that number in a state that the command can act on. Check the number and status in the payments report">31</validValue>
      <validValue name="UNKNOWN_RULE" description="There is no such tier, spread, credit or imposed charge. Check the tier number, the priority or the charge's id">32</validValue>
      <validValue name="SAME_OPERATOR" description="The operator who made a call cannot approve it. Have another operator send approve-call">33</validValue>
      <validValue name="SWAP_REQUIRED" description="The security is not accepted until its corporate event has passed. Use another asset, or wait until after the date in the message">34</validValue>
      <validValue name="WRONG_CATEGORY" description="A clearing agreement must be between a non-clearing participant and a general participant. Check the categories of member and clearer">35</validValue>
      <validValue name="NO_CLEARING_AGREEMENT" description="The participant has no clearing agreement, or has one with another clearer. Record one with clearing-agreement, after ending any other">36</validValue>
      <validValue name="NOT_A_CLEARING_MEMBER" description="The command needs a clearing member, and names a non-clearing participant. Name the participant's clearer instead">37</validValue>
      <validValue name="MEMBER_SUSPENDED" description="The member is suspended or in default. Have an operator act for the member, or reinstate a suspended member">38</validValue>
      <validValue name="WRONG_STATE" description="The delivery, auction, member or reserve fund is not in a state that allows this step. Check its state, and take the step that is due first">39</validValue>
      <validValue name="ACCOUNT_NOT_ALLOWED" description="The account's terms do not go together, or the account must stay open. Follow the rule that the message states">40</validValue>
      <validValue name="ACCOUNT_LIMIT" description="The member, designated trader or broker has as many such accounts as it may. Use or close an existing account, or raise the rulebook's max-individual-accounts">41</validValue>
      <validValue name="ACCOUNT_CLOSED" description="The account has been closed. Name an open account">42</validValue>
      <validValue name="STILL_IN_USE" description="Positions, accounts, offers, deliveries or other unfinished business prevent the command. Finish what the message names, and try again">43</validValue>
      <validValue name="LONG_NOT_ALLOWED" description="The command would leave a long position in a client offset claim account, which holds only shorts. Use another account, or buy only to close its shorts">44</validValue>
      <validValue name="MOVE_NOT_ALLOWED" description="Trades, positions or goods may not move between these two accounts. Choose accounts that the rule in the message allows">45</validValue>
      <validValue name="POSITION_LIMIT" description="The command would take a portfolio over its position limit, or further over. Move fewer contracts, or reduce the position first">46</validValue>
      <validValue name="UNKNOWN_TRADE" description="No such trade was cleared on that day, or it is another member's. Check the id and trade-date. If the trade has not arrived yet, send the command again after it">47</validValue>
      <validValue name="UNKNOWN_PART" description="The account has no such active part of the trade, or has several. Find the part in the trades report, and give its account and part">48</validValue>
      <validValue name="TRADE_CANCELLED" description="The trade has been cancelled. Check the id, because a cancelled trade cannot be changed or cancelled again">49</validValue>
      <validValue name="UNKNOWN_OFFER" description="No such give-up or transfer is waiting for this member. Check the giver and the offer's id in the offers report">50</validValue>
      <validValue name="PAST_CUT_OFF" description="The deadline for this amendment, exercise notice or delivery step has passed. For an amendment, ask an operator for permit-amendment. The other deadlines have no such permission">51</validValue>
      <validValue name="NOT_DELIVERABLE" description="The product or series is not delivered in the way that the command needs. Name a physical product, with a future for goods or a call for shares">52</validValue>
      <validValue name="UNKNOWN_PARTY" description="The party is not approved or not appointed, or it is not clear which vault is meant. Use approve-party and appoint, or name the vault">53</validValue>
      <validValue name="INSUFFICIENT_GOODS" description="Too few goods or shares are there, conforming and free. Check the vault or collateral report, and lower the quantity or deposit more">54</validValue>
      <validValue name="NOT_TENDER_DAY" description="A tender can be made only on the series' last trading day. Send it on that day">55</validValue>
      <validValue name="NOT_WHOLE_UNITS" description="The quantity is not a multiple of the product's delivery unit. Give a multiple of the unit that the message states">56</validValue>
      <validValue name="POSITION_FROZEN" description="The contracts have been tendered, so they cannot be offset or moved. Cancel the tender first, or lower the quantity">57</validValue>
      <validValue name="UNKNOWN_DELIVERY" description="The account has no such delivery, or no such stock obligation is open. Check the number in the deliveries or obligations report">58</validValue>
      <validValue name="WRONG_PARTY" description="This step of the delivery is for the other side. Check whether the account is the buyer or the seller">59</validValue>
      <validValue name="MEMBER_IN_DEFAULT" description="The member has been declared in default, so its business is frozen. Have an operator port, auction or close out its positions">60</validValue>
      <validValue name="NOT_IN_DEFAULT" description="The member has not been declared in default, or its default has been settled. Check the member, or send declare-default first">61</validValue>
      <validValue name="NO_CONSENT" description="The receiving member has not agreed to take the account. Have that member send accept-port first">62</validValue>
      <validValue name="UNKNOWN_AUCTION" description="No auction with that id is open. Check the id. An auction ends when it is awarded, or at the close">63</validValue>
      <validValue name="LIMIT_REACHED" description="The market or the member has reached a size limit of the rulebook. Raise the limit that the message names with rulebook, once the server has the memory for it">64</validValue>
      <validValue name="NEWER_RULES_NEEDED" description="The command, or one of its keys, needs a newer rules version than the market runs under. Send upgrade-rules between two days">65</validValue>
      <validValue name="CANNOT_BE_UNDONE" description="A cancellation would take something from an account that had no part in the trade, or would undo an auction or a delivery. Settle the trade with adjust-cash and transfer instead">66</validValue>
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
      <validValue name="NODES_NOT_UPGRADED" description="The command is newer than the program on one of the cluster's nodes, or a node cannot be reached to ask. Upgrade and start all three nodes, then send it again">15</validValue>
    </enum>
    <enum name="Basis" encodingType="uint8">
      <validValue name="MARGIN" description="Each member's margin requirement and net premium paid, over the days that size the fund">1</validValue>
      <validValue name="STRESS" description="Each member's worse uncovered loss in the stress test, over the days that size the fund">2</validValue>
      <validValue name="EQUAL" description="Every member has the same share">3</validValue>
    </enum>
    <enum name="ContributionStatus" encodingType="uint8">
      <validValue name="PAID" description="All that is required has been paid">1</validValue>
      <validValue name="OPEN" description="Some is still to be paid">2</validValue>
      <validValue name="OVERDUE" description="Some was not paid by its deadline">3</validValue>
    </enum>
    <enum name="AuctionState" encodingType="uint8">
      <validValue name="OPEN" description="Members may bid">1</validValue>
      <validValue name="WON" description="This member's bid has won">2</validValue>
      <validValue name="ENDED" description="The auction has ended, and this member did not win">3</validValue>
    </enum>
    <enum name="Resource" encodingType="uint8">
      <validValue name="DEFAULTER_COLLATERAL" description="The defaulter's own collateral">1</validValue>
      <validValue name="DEFAULTER_CONTRIBUTION" description="The defaulter's contribution to the reserve fund">2</validValue>
      <validValue name="HOUSE_TRANCHE" description="The clearing house's contribution to the reserve fund">3</validValue>
      <validValue name="SURVIVOR_CONTRIBUTION" description="The other members' contributions to the reserve fund">4</validValue>
      <validValue name="ASSESSMENT" description="A further charge on the other members, up to the rulebook's assessment-cap">5</validValue>
      <validValue name="UNCOVERED" description="The loss that no layer has met, which stays as the defaulter's debt">6</validValue>
      <validValue name="WRITTEN_OFF" description="Fines, fees and delivery damages, which the clearing house bears itself and outside the fund">7</validValue>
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
  <sbe:message name="Stamp" id="50" description="Starts a journal record. Only the server writes it">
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
    <field name="rules" id="11" type="Count" presence="optional" sinceVersion="2" description="The rules version at which the journal starts. It counts only in the first record, where leaving it out means version 1"/>
  </sbe:message>

  <!-- Commands -->

  <sbe:message name="Rulebook" id="100" description="Chooses a preset of rules, and overrides its parameters">
    <field name="name" id="1" type="Preset" description="The preset. It cannot change once the market is set up"/>
    <field name="exerciseThreshold" id="2" type="Decimal" presence="optional" description="How far in the money an option must be for automatic exercise, as a share of the strike. 0.015 is 1.5%"/>
    <field name="exerciseAtThreshold" id="3" type="YesNo" presence="optional" description="Whether an option that is exactly at the threshold is exercised automatically"/>
    <field name="windowDays" id="4" type="Count" presence="optional" description="For how many closed days trades and instruction ids are kept"/>
    <field name="nonCashShare" id="5" type="Decimal" presence="optional" description="The largest share of a margin requirement that securities can cover"/>
    <field name="withholdLosses" id="6" type="YesNo" presence="optional" description="Whether the day's losses so far always limit withdrawals"/>
    <field name="utcOffsetMinutes" id="7" type="Count" presence="optional" description="The clearing house's time zone, in minutes ahead of UTC"/>
    <field name="callTime" id="8" type="Count" presence="optional" description="The local time on the next business day at which a call made at the close is due, such as 0900"/>
    <field name="callMinutes" id="9" type="Count" presence="optional" description="The minutes allowed to pay an intraday call. No call allows less"/>
    <field name="approveCalls" id="10" type="YesNo" presence="optional" description="Whether a large call waits for a second operator's approval"/>
    <field name="approvalThreshold" id="11" type="Decimal" presence="optional" description="The largest call that needs no approval, in the call's currency"/>
    <field name="maxIndividualAccounts" id="12" type="Count" presence="optional" description="The most open individual client accounts that one member may have, or -1 for no limit"/>
    <field name="amendDays" id="13" type="Count" presence="optional" description="For how many business days after its own day a trade can be changed without permission"/>
    <field name="amendTime" id="14" type="Count" presence="optional" description="The daily cut-off for changing trades, such as 1830, or -1 for none"/>
    <field name="exerciseTime" id="15" type="Count" presence="optional" description="The daily cut-off for exercise notices, such as 1830, or -1 for none"/>
    <field name="longOnlyTime" id="16" type="Count" presence="optional" description="The time at which shorts are moved out of long-only accounts, such as 1700, or -1 to move them only at the close"/>
    <field name="offerDays" id="17" type="Count" presence="optional" description="For how many business days after its own day a give-up or a transfer waits to be accepted"/>
    <field name="oddLotFine" id="18" type="Decimal" presence="optional" description="The fine for each account that is left with less than a delivery unit, in the product's currency"/>
    <field name="deliveryDeposit" id="19" type="Decimal" presence="optional" description="The deposit for a delivery, as a share of the delivery amount"/>
    <field name="deliveryFine" id="20" type="Decimal" presence="optional" description="The fine for a default of delivery, as a share of the delivery amount"/>
    <field name="nonConformingDays" id="21" type="Count" presence="optional" description="The calendar days allowed to remove non-conforming goods from a vault"/>
    <field name="stockSettlementDays" id="22" type="Count" presence="optional" description="The business days from the exercise of a stock option to its settlement"/>
    <field name="stockMargin" id="23" type="Decimal" presence="optional" description="The margin on shares awaiting settlement, as a share of their value. It applies if the product has no scan range"/>
    <field name="lateCharge" id="24" type="Decimal" presence="optional" description="The charge at each close on a failed stock obligation, as a share of its amount"/>
    <field name="stressMembers" id="25" type="Count" presence="optional" description="How many of the members' largest uncovered losses are added up to give a day's exposure"/>
    <field name="fundDays" id="26" type="Count" presence="optional" description="Over how many closed days the highest exposure is taken, to size the reserve fund"/>
    <field name="fundCover" id="27" type="Decimal" presence="optional" description="The share of the reserve fund that must be enough to cover the highest exposure"/>
    <field name="topUpDays" id="28" type="Count" presence="optional" description="The business days allowed to pay a contribution to the reserve fund"/>
    <field name="topUpTime" id="29" type="Count" presence="optional" description="The local time at which a contribution is due, such as 1200"/>
    <field name="uncoveredRiskShare" id="30" type="Decimal" presence="optional" description="The share of the reserve fund above which a member's uncovered loss is charged as margin, or -1 for no such margin"/>
    <field name="assessmentCap" id="31" type="Decimal" presence="optional" description="The most that a surviving member is assessed for one default, as a multiple of its contribution"/>
    <field name="maxMembers" id="32" type="Count" presence="optional" description="The most participants that the market may have"/>
    <field name="maxAccounts" id="33" type="Count" presence="optional" description="The most accounts that the market may have, including closed ones"/>
    <field name="maxSeries" id="34" type="Count" presence="optional" description="The most series that the market may have, including expired ones. It limits products too"/>
    <field name="maxPositions" id="35" type="Count" presence="optional" description="The most positions that the market may have"/>
    <field name="maxTrades" id="36" type="Count" presence="optional" description="The most trades that one day may have"/>
    <field name="maxInstructions" id="37" type="Count" presence="optional" description="The most instructions that one member may give within the days that are kept"/>
    <field name="assessmentPeriodDays" id="38" type="Count" presence="optional" sinceVersion="2" description="The business days after a default in which all assessments together stay within one assessment-cap, or 0 for no such period"/>
  </sbe:message>
  <sbe:message name="Member" id="101" description="Admits a participant">
    <field name="id" id="1" type="Id" description="The new participant's id"/>
    <field name="category" id="2" type="Category" presence="optional" description="What the participant may clear. By default it is direct"/>
  </sbe:message>
  <sbe:message name="Account" id="102" description="Opens a position account">
    <field name="id" id="1" type="Id" description="The new account's id"/>
    <field name="member" id="2" type="Id" description="The participant that the account is for. A non-clearing participant's account is opened in its clearer's name"/>
    <field name="accountType" id="3" type="AccountType" semanticType="type" description="The type of account, which decides how it is margined and whether it is house or client business"/>
    <field name="keeping" id="4" type="Keeping" presence="optional" description="Whether longs and shorts are netted or kept apart. Only a house account has a choice, and it is net by default"/>
    <field name="offsetting" id="5" type="Offsetting" presence="optional" semanticType="offset" description="Whether each close offsets longs against shorts by itself. By default it is manual"/>
    <field name="trader" id="6" type="Id" presence="optional" description="The designated trader that the account belongs to"/>
    <field name="classes" id="7" type="IdList" presence="optional" description="The products in which the designated trader makes a market"/>
    <field name="approved" id="8" type="Date" presence="optional" description="The day on which the designated trader's year begins. By default it is the current day"/>
    <field name="broker" id="9" type="Id" presence="optional" description="The broker participant whose business the account holds"/>
    <field name="longOnly" id="10" type="YesNo" presence="optional" description="Whether shorts are moved out of the broker participant's account each day. By default they are not"/>
  </sbe:message>
  <sbe:message name="Product" id="103" description="Lists a product">
    <field name="id" id="1" type="Id" description="The new product's id"/>
    <field name="currency" id="2" type="CurrencyCode" description="The currency in which the product is settled and margined"/>
    <field name="multiplier" id="3" type="Decimal" description="The contract size. One contract is worth its price times this number"/>
    <field name="tick" id="4" type="Decimal" description="The smallest step of a trade price"/>
    <field name="settlement" id="5" type="Settlement" description="Whether the product is settled in cash or by delivery"/>
    <field name="exercise" id="6" type="ExerciseStyle" presence="optional" description="When its options can be exercised. By default they are European"/>
    <field name="quoteCurrency" id="7" type="CurrencyCode" presence="optional" description="The currency of its prices, if that differs from the settlement currency"/>
    <field name="deliveryUnit" id="8" type="Count" presence="optional" description="For a physical product, the number of contracts that are delivered together. By default it is 1"/>
    <field name="security" id="9" type="Id" presence="optional" description="For a physical product, the security that its options deliver. By default it is the product's id"/>
  </sbe:message>
  <sbe:message name="Series" id="104" description="Lists a future or an option">
    <field name="id" id="1" type="Id" description="The new series' id"/>
    <field name="product" id="2" type="Id" description="The product that the series belongs to"/>
    <field name="kind" id="3" type="SeriesKind" description="Whether the series is a future, a call or a put"/>
    <field name="expiry" id="4" type="Date" description="The last trading day"/>
    <field name="strike" id="5" type="Decimal" presence="optional" description="The strike price. An option needs one, and a future has none"/>
    <field name="closeOut" id="6" type="Date" presence="optional" description="The day on which a future is closed out, if that is after its last trading day"/>
    <field name="underlying" id="7" type="Id" presence="optional" description="For an option on a future, that future. The option is exercised against its price, and margined in its month"/>
  </sbe:message>
  <sbe:message name="ClearingAgreement" id="105" description="Records or ends a general participant's agreement to clear for another">
    <field name="member" id="1" type="Id" description="The non-clearing participant"/>
    <field name="clearer" id="2" type="Id" description="The general participant that clears for it"/>
    <field name="end" id="3" type="YesNo" presence="optional" description="Whether to end the agreement. By default the command records it"/>
  </sbe:message>
  <sbe:message name="Suspend" id="106" description="Bars a member from giving instructions">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="member" id="2" type="Id" description="The member to suspend. Its trades are still novated"/>
    <field name="date" id="3" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="Reinstate" id="107" description="Ends a suspension, or withdraws a notice to retire">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="member" id="2" type="Id" description="The suspended or retiring member"/>
    <field name="date" id="3" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="ChangeAccount" id="108" description="Changes an account's terms, and keeps those that are left out">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The account to change"/>
    <field name="keeping" id="3" type="Keeping" presence="optional" description="Whether longs and shorts are netted or kept apart. Only a house account has a choice"/>
    <field name="offsetting" id="4" type="Offsetting" presence="optional" semanticType="offset" description="Whether each close offsets longs against shorts by itself"/>
    <field name="classes" id="5" type="IdList" presence="optional" description="The products in which the designated trader makes a market. Positions in a dropped product move to the member's own market-maker or house account"/>
    <field name="approved" id="6" type="Date" presence="optional" description="The day on which the designated trader's renewed year begins"/>
    <field name="longOnly" id="7" type="YesNo" presence="optional" description="Whether shorts are moved out of the broker participant's account each day"/>
    <field name="date" id="8" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="CloseAccount" id="109" description="Closes an empty account, or terminates a designated trader's account">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The account to close. It cannot be opened again"/>
    <field name="date" id="3" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="MarginRate" id="110" description="Replaces all of a product's margin rates">
    <field name="product" id="1" type="Id" description="The product. A rate that is left out is no longer charged"/>
    <field name="scanRange" id="2" type="Decimal" description="The price scan range, as money for one contract"/>
    <field name="interMonth" id="3" type="Decimal" presence="optional" description="The charge for each spread between months that no tiered spread has taken"/>
    <field name="shortOptionMinimum" id="4" type="Decimal" presence="optional" description="The least risk that is charged for each short option"/>
    <field name="spot" id="5" type="Decimal" presence="optional" description="The charge for each unit of delta in the current month"/>
    <field name="spotSpread" id="6" type="Decimal" presence="optional" description="The charge for each unit of the current month's delta that is in a spread. By default it equals spot"/>
    <field name="nextMonth" id="7" type="Decimal" presence="optional" sinceVersion="2" description="The charge for each unit of absolute net delta that expires in the next calendar month (TCH 502.01(2)). Reports show it in the spot column"/>
  </sbe:message>
  <sbe:message name="RiskArray" id="111" description="Sets a series' loss in each margin scenario, and its delta">
    <field name="series" id="1" type="Id" description="The series"/>
    <field name="losses" id="2" type="Losses" description="The loss of one long contract in each of the 16 scenarios, in the settlement currency. A gain is negative"/>
    <field name="delta" id="3" type="Decimal" description="The composite delta of one long contract"/>
  </sbe:message>
  <sbe:message name="MarginClass" id="112" description="Puts a product in another product's margin class">
    <field name="product" id="1" type="Id" description="The product that joins or leaves a class"/>
    <field name="with" id="2" type="Id" description="The product that leads the class. Give the product's own id to take it out of a class"/>
    <field name="deltaScale" id="3" type="Decimal" presence="optional" description="The size of one of its contracts, in contracts of the leading product. By default it is 1"/>
  </sbe:message>
  <sbe:message name="MarginTier" id="113" description="Groups a margin class's expiries into a tier, for inter-month spreads">
    <field name="product" id="1" type="Id" description="The product that leads the margin class"/>
    <field name="tier" id="2" type="Count" description="The tier's number, from 1 to 64"/>
    <field name="first" id="3" type="Date" semanticType="from" description="The first expiry date in the tier"/>
    <field name="last" id="4" type="Date" semanticType="to" description="The last expiry date in the tier. Tiers cannot overlap"/>
  </sbe:message>
  <sbe:message name="InterMonthSpread" id="114" description="Sets the charge for a spread between tiers">
    <field name="product" id="1" type="Id" description="The product that leads the margin class"/>
    <field name="priority" id="2" type="Count" description="The order in which spreads are formed, lowest first. It replaces any spread with the same priority"/>
    <field name="a" id="3" type="DecimalList" description="The numbers of the tiers on side A"/>
    <field name="b" id="4" type="DecimalList" description="The numbers of the tiers on side B"/>
    <field name="ratioA" id="5" type="DecimalList" presence="optional" description="The delta that one spread takes from each tier of side A. By default each is 1"/>
    <field name="ratioB" id="6" type="DecimalList" presence="optional" description="The delta that one spread takes from each tier of side B. By default each is 1"/>
    <field name="rate" id="7" type="Decimal" description="The charge for each spread"/>
  </sbe:message>
  <sbe:message name="InterCommodity" id="115" description="Sets the credit for a spread between two margin classes">
    <field name="priority" id="1" type="Count" description="The order in which spreads are formed, lowest first. It replaces any credit with the same priority"/>
    <field name="a" id="2" type="Id" description="The product that leads the first class"/>
    <field name="b" id="3" type="Id" description="The product that leads the second class. Both must settle in one currency"/>
    <field name="ratioA" id="4" type="Decimal" description="The delta that one spread takes from the first class"/>
    <field name="ratioB" id="5" type="Decimal" description="The delta that one spread takes from the second class"/>
    <field name="credit" id="6" type="Decimal" description="The share of each leg's price risk that is credited. 0.55 is 55%"/>
    <field name="sameSide" id="7" type="YesNo" presence="optional" description="Whether the spread is formed from deltas of the same sign, for prices that move against each other. By default the signs must be opposite"/>
  </sbe:message>
  <sbe:message name="RemoveSpread" id="116" description="Removes an inter-commodity credit or an inter-month spread">
    <field name="priority" id="1" type="Count" description="The priority of the credit or spread"/>
    <field name="product" id="2" type="Id" presence="optional" description="The product that leads the class, to remove an inter-month spread. Leave it out to remove an inter-commodity credit"/>
  </sbe:message>
  <sbe:message name="RemoveTier" id="117" description="Removes a tier that no spread uses">
    <field name="product" id="1" type="Id" description="The product that leads the margin class"/>
    <field name="tier" id="2" type="Count" description="The tier's number"/>
  </sbe:message>
  <sbe:message name="SuperMargin" id="118" description="Sets a margin class's extra margin before long market closures">
    <field name="product" id="1" type="Id" description="The product that leads the margin class"/>
    <field name="share" id="2" type="Decimal" description="The share of the super margin formula that is charged. 1 charges all of it, and 0 turns it off"/>
  </sbe:message>
  <sbe:message name="Concentration" id="119" description="Sets how many contracts of a margin class can be closed in a day">
    <field name="product" id="1" type="Id" description="The product that leads the margin class"/>
    <field name="group" id="2" type="Id" description="A name of the operator's choice. Classes with the same name are counted together for concentration margin"/>
    <field name="capacity" id="3" type="Count" description="The contracts that can be closed in one day. 0 turns concentration margin off"/>
  </sbe:message>
  <sbe:message name="OpenDay" id="120" description="Opens a business day">
    <field name="date" id="1" type="Date" description="The day to open. It must be later than the last closed day"/>
    <field name="ifNeeded" id="2" type="YesNo" presence="optional" description="Whether to treat the command as a duplicate if that day is open already. By default it is rejected"/>
  </sbe:message>
  <sbe:message name="Price" id="121" description="Sets a series' settlement price for the open day">
    <field name="series" id="1" type="Id" description="The series"/>
    <field name="settle" id="2" type="Decimal" description="The settlement price. On the day that ends a future, it is the final price. A later price replaces it until the close"/>
  </sbe:message>
  <sbe:message name="UnderlyingPrice" id="122" description="Sets the price that options are exercised against today">
    <field name="product" id="1" type="Id" description="The options' product"/>
    <field name="price" id="2" type="Decimal" description="The price of the underlying"/>
  </sbe:message>
  <sbe:message name="CloseDay" id="123" description="Closes the open day, settles its cash and makes margin calls">
    <field name="date" id="1" type="Date" description="The open day"/>
  </sbe:message>
  <sbe:message name="Fx" id="124" description="Sets the day's exchange rate">
    <field name="source" id="1" type="CurrencyCode" semanticType="from" description="The currency to convert from"/>
    <field name="target" id="2" type="CurrencyCode" semanticType="to" description="The currency to convert to. The rate is used only in this direction"/>
    <field name="rate" id="3" type="Decimal" description="The units of the second currency that one unit of the first is worth"/>
  </sbe:message>
  <sbe:message name="Holiday" id="125" description="Marks a weekday on which the market is closed">
    <field name="date" id="1" type="Date" description="The day"/>
    <field name="cancel" id="2" type="YesNo" presence="optional" description="Whether to make it a business day again. By default the command marks a holiday"/>
  </sbe:message>
  <sbe:message name="SecurityPrice" id="126" description="Sets the day's price of a security held as collateral">
    <field name="security" id="1" type="Id" description="The security"/>
    <field name="price" id="2" type="Decimal" description="The price of one unit, in the security's currency"/>
  </sbe:message>
  <sbe:message name="Clock" id="127" description="Applies the deadlines that have passed. A server sends it by itself"/>
  <sbe:message name="DeferredCharge" id="128" description="Sets today's deferred charge on a future">
    <field name="series" id="1" type="Id" description="The future"/>
    <field name="rate" id="2" type="Decimal" description="The charge for each calendar day, as a share of a contract's value"/>
    <field name="payer" id="3" type="Payer" description="The side that pays. The other side receives it"/>
  </sbe:message>
  <sbe:message name="Fee" id="129" description="Sets a product's clearing fee">
    <field name="product" id="1" type="Id" description="The product"/>
    <field name="amount" id="2" type="Decimal" description="The fee for each contract traded, which each side pays at the close"/>
  </sbe:message>
  <sbe:message name="Trade" id="130" description="Novates a trade">
    <field name="id" id="1" type="Id" description="The exchange's id for the trade, unique within its clearing date. A repeat with the same content has no second effect"/>
    <field name="series" id="2" type="Id" description="The series traded"/>
    <field name="buyer" id="3" type="Id" description="The buyer's account"/>
    <field name="seller" id="4" type="Id" description="The seller's account"/>
    <field name="qty" id="5" type="Count" description="The number of contracts"/>
    <field name="price" id="6" type="Decimal" description="The trade price, which must be a multiple of the tick"/>
    <field name="buyerEffect" id="7" type="Effect" presence="optional" description="Whether the purchase opens or closes a position, in an account kept gross. By default it opens"/>
    <field name="sellerEffect" id="8" type="Effect" presence="optional" description="Whether the sale opens or closes a position, in an account kept gross. By default it opens"/>
    <field name="date" id="9" type="Date" presence="optional" description="The clearing date. By default it is the open day. The next business day marks a night session's trade"/>
    <field name="buyerMember" id="10" type="Id" presence="optional" sinceVersion="1" description="The buyer's member. If the buyer's account cannot take the trade, it goes to this member's suspense account"/>
    <field name="sellerMember" id="11" type="Id" presence="optional" sinceVersion="1" description="The seller's member. If the seller's account cannot take the trade, it goes to this member's suspense account"/>
  </sbe:message>
  <sbe:message name="CancelTrade" id="131" description="Cancels a trade at the exchange's request">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="trade" id="2" type="Id" description="The id of the trade"/>
    <field name="tradeDate" id="3" type="Date" presence="optional" description="The trade's clearing date. By default it is the open day"/>
    <field name="buyerPenalty" id="4" type="Decimal" presence="optional" description="A fine for the buyer, which is posted at once"/>
    <field name="sellerPenalty" id="5" type="Decimal" presence="optional" description="A fine for the seller, which is posted at once"/>
    <field name="date" id="6" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
    <field name="check" id="7" type="YesNo" presence="optional" description="Whether only to ask if the trade is there to be cancelled. By default the trade is cancelled"/>
  </sbe:message>
  <sbe:message name="CancelSeries" id="132" description="Cancels all of a day's trades in a series">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="series" id="2" type="Id" description="The series"/>
    <field name="tradeDate" id="3" type="Date" presence="optional" description="The clearing date of the trades. By default it is the open day"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="AmendTrade" id="133" description="Changes the account or the effect of one side of a trade">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="trade" id="2" type="Id" description="The id of the trade"/>
    <field name="account" id="3" type="Id" description="The account that has this side of the trade now"/>
    <field name="target" id="4" type="Id" presence="optional" semanticType="to" description="Another of the member's accounts, to move it to"/>
    <field name="effect" id="5" type="Effect" presence="optional" description="Whether it should open or close a position"/>
    <field name="part" id="6" type="Count" presence="optional" description="The part's number in the trades report. It is needed only if the account has several parts of the trade"/>
    <field name="tradeDate" id="7" type="Date" presence="optional" description="The trade's clearing date. By default it is the open day"/>
    <field name="date" id="8" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="SplitTrade" id="134" description="Divides one side of a trade into parts">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="trade" id="2" type="Id" description="The id of the trade"/>
    <field name="account" id="3" type="Id" description="The account that has this side of the trade now"/>
    <field name="qty" id="4" type="DecimalList" description="The contracts in each new part. Give two or more quantities that add up to the whole"/>
    <field name="target" id="5" type="IdList" presence="optional" semanticType="to" description="An account for each quantity. By default the parts stay in the same account"/>
    <field name="part" id="6" type="Count" presence="optional" description="The part's number in the trades report. It is needed only if the account has several parts of the trade"/>
    <field name="tradeDate" id="7" type="Date" presence="optional" description="The trade's clearing date. By default it is the open day"/>
    <field name="date" id="8" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="AveragePrice" id="135" description="Books the trades in an average price (APT) account at their average price">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The APT account that the trades were amended into"/>
    <field name="target" id="3" type="Id" semanticType="to" description="The account that gets the trades"/>
    <field name="effect" id="4" type="Effect" presence="optional" description="Whether the trades open or close a position in that account"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="PermitAmendment" id="136" description="Lets a member change a trade after the cut-off, until today's close">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="member" id="2" type="Id" description="The member that may change the trade"/>
    <field name="trade" id="3" type="Id" description="The id of the trade"/>
    <field name="tradeDate" id="4" type="Date" presence="optional" description="The trade's clearing date. By default it is the open day"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="GiveUp" id="137" description="Offers one side of a trade to another member">
    <field name="id" id="1" type="Id" description="An id of the sender's choice, which also names the offer. A repeat with the same id and content has no second effect"/>
    <field name="trade" id="2" type="Id" description="The id of the trade"/>
    <field name="account" id="3" type="Id" description="The account that has this side of the trade now"/>
    <field name="toMember" id="4" type="Id" description="The member that it is offered to, which answers with take-up"/>
    <field name="qty" id="5" type="Count" presence="optional" description="The contracts offered. By default it is all of them"/>
    <field name="part" id="6" type="Count" presence="optional" description="The part's number in the trades report. It is needed only if the account has several parts of the trade"/>
    <field name="tradeDate" id="7" type="Date" presence="optional" description="The trade's clearing date. By default it is the open day"/>
    <field name="date" id="8" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="TakeUp" id="138" description="Accepts a give-up or a transfer">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="giver" id="2" type="Id" description="The member that made the offer"/>
    <field name="offer" id="3" type="Id" description="The id of the giver's give-up or transfer command"/>
    <field name="account" id="4" type="Id" description="The taker's account that gets the contracts"/>
    <field name="qty" id="5" type="Count" presence="optional" description="For a give-up, the contracts to take. By default it is all of them. A transfer is always taken whole"/>
    <field name="effect" id="6" type="Effect" presence="optional" description="For a give-up, whether it opens or closes a position in the taker's account"/>
    <field name="date" id="7" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="CancelOffer" id="139" description="Withdraws or declines a give-up or a transfer">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="member" id="2" type="Id" description="The giver that withdraws the offer, or the taker that declines it"/>
    <field name="offer" id="3" type="Id" description="The id of the giver's give-up or transfer command"/>
    <field name="giver" id="4" type="Id" presence="optional" description="The member that made the offer. By default it is the member itself"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="Offset" id="140" description="Offsets longs against shorts in an account kept gross">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The account"/>
    <field name="series" id="3" type="Id" description="The series"/>
    <field name="qty" id="4" type="Count" presence="optional" description="The contracts to take off both the long and the short. By default it is as many as possible"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="CancelOffset" id="141" description="Restores contracts that were offset in error">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The account"/>
    <field name="series" id="3" type="Id" description="The series"/>
    <field name="qty" id="4" type="Count" presence="optional" description="The contracts to restore to both the long and the short. By default it is all that were offset"/>
    <field name="offsetDate" id="5" type="Date" presence="optional" description="The day of the offset. By default it is the open day"/>
    <field name="date" id="6" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="Transfer" id="142" description="Moves positions to another account, or offers them to another member">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="source" id="2" type="Id" semanticType="from" description="The account that has the positions"/>
    <field name="target" id="3" type="Id" presence="optional" semanticType="to" description="The account that gets them. Give either this key or to-member"/>
    <field name="series" id="4" type="Id" description="The series"/>
    <field name="longQty" id="5" type="Count" semanticType="long" description="The long contracts to move, or 0"/>
    <field name="shortQty" id="6" type="Count" semanticType="short" description="The short contracts to move, or 0"/>
    <field name="reason" id="7" type="TransferReason" description="The ground for the transfer (TCH 407)"/>
    <field name="toMember" id="8" type="Id" presence="optional" description="Another member to offer the positions to, which answers with take-up"/>
    <field name="date" id="9" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="ClaimOffset" id="143" description="Moves a client's shorts out of an omnibus account, to be margined net">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="source" id="2" type="Id" semanticType="from" description="The omnibus client account"/>
    <field name="target" id="3" type="Id" semanticType="to" description="The client offset claim account"/>
    <field name="series" id="4" type="Id" description="The series"/>
    <field name="qty" id="5" type="Count" description="The short contracts to move"/>
    <field name="date" id="6" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="CloseOut" id="144" description="Closes an account's positions by law or a court's order">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The account whose positions are closed"/>
    <field name="series" id="3" type="Id" presence="optional" description="The series. By default it is every series that the account holds"/>
    <field name="target" id="4" type="Id" presence="optional" semanticType="to" description="The account that takes the positions. Without one, as many opposite positions are closed too, pro rata among their holders"/>
    <field name="price" id="5" type="Decimal" presence="optional" description="The price at which they are closed, which needs a series. By default it is today's settlement price"/>
    <field name="date" id="6" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="PositionLimit" id="145" description="Replaces a margin class's position limit and reporting level">
    <field name="product" id="1" type="Id" description="The product that leads the margin class"/>
    <field name="most" id="2" type="Count" presence="optional" semanticType="limit" description="The largest position allowed, in delta. Leave it out for no limit"/>
    <field name="report" id="3" type="Count" presence="optional" description="The size, in delta, from which a position is reported as large. Leave it out for no reporting level"/>
  </sbe:message>
  <sbe:message name="CorporateAction" id="146" description="Adjusts a product's strikes, prices, sizes and margin rates">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="product" id="2" type="Id" description="The product to adjust. Its trades and prices since the last close are taken to be on the new terms already"/>
    <field name="ratio" id="3" type="Decimal" description="The new price divided by the old price, to 4 decimals"/>
    <field name="suffix" id="4" type="Id" presence="optional" description="Text to add to the id of each adjusted series. By default the ids stay as they are"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
    <field name="newShares" id="6" type="Count" presence="optional" sinceVersion="2" description="How many shares a holder has afterwards for each old-shares that it had. By default the number of shares is divided by the ratio. For a dividend or a rights issue, give 1 for both"/>
    <field name="oldShares" id="7" type="Count" presence="optional" sinceVersion="2" description="The number of old shares that new-shares replace"/>
  </sbe:message>
  <sbe:message name="Deposit" id="150" description="Records collateral that the clearing house has received">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="member" id="2" type="Id" description="The clearing member"/>
    <field name="side" id="3" type="Side" description="Which of the member's two collateral accounts"/>
    <field name="asset" id="4" type="Id" description="A currency code, or the id of a security that is admitted as collateral"/>
    <field name="amount" id="5" type="Decimal" description="The amount of cash, or the whole units of the security"/>
    <field name="date" id="6" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
    <field name="covers" id="7" type="CurrencyCode" presence="optional" description="For cash, the currency whose margin it covers. It decides whether the cash is lodged as foreign cash"/>
    <field name="account" id="8" type="Id" presence="optional" sinceVersion="2" description="The client account whose own collateral this is. By default it belongs to the member's clients together"/>
  </sbe:message>
  <sbe:message name="Withdraw" id="151" description="Takes back collateral that is not needed">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="member" id="2" type="Id" description="The clearing member"/>
    <field name="side" id="3" type="Side" description="Which of the member's two collateral accounts"/>
    <field name="asset" id="4" type="Id" description="A currency code, or the id of a security"/>
    <field name="amount" id="5" type="Decimal" description="The amount of cash, or the whole units of the security"/>
    <field name="date" id="6" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
    <field name="covers" id="7" type="CurrencyCode" presence="optional" description="For cash, the currency whose margin it covers. It decides whether foreign cash is withdrawn"/>
    <field name="account" id="8" type="Id" presence="optional" sinceVersion="2" description="The client account whose own collateral is taken back"/>
  </sbe:message>
  <sbe:message name="Security" id="152" description="Admits a security as collateral, or changes its terms">
    <field name="id" id="1" type="Id" description="The security's id, which must not be a currency code"/>
    <field name="currency" id="2" type="CurrencyCode" description="The currency of its price"/>
    <field name="haircut" id="3" type="Decimal" description="The share of its value that does not count. 0.3 is 30%"/>
    <field name="covers" id="4" type="CurrencyCode" presence="optional" description="The currency whose margin it covers. By default it is the currency of its price"/>
    <field name="issued" id="5" type="Count" presence="optional" description="The units in issue. Give it together with limit"/>
    <field name="concentrationLimit" id="6" type="Decimal" presence="optional" semanticType="limit" description="The largest share of the issue that counts in one collateral account. Give it together with issued"/>
  </sbe:message>
  <sbe:message name="ForeignCash" id="153" description="Admits cash in one currency as collateral for another">
    <field name="currency" id="1" type="CurrencyCode" description="The currency of the cash"/>
    <field name="covers" id="2" type="CurrencyCode" description="The currency whose margin it covers"/>
    <field name="haircut" id="3" type="Decimal" description="The share of its value that does not count. 0.05 is 5%"/>
  </sbe:message>
  <sbe:message name="Substitute" id="154" description="Takes in one asset and returns another, in one step">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="member" id="2" type="Id" description="The clearing member"/>
    <field name="side" id="3" type="Side" description="Which of the member's two collateral accounts"/>
    <field name="inAsset" id="4" type="Id" description="The currency or security that the clearing house has received"/>
    <field name="inAmount" id="5" type="Decimal" description="The amount or units received"/>
    <field name="outAsset" id="6" type="Id" description="The currency or security that is returned to the member"/>
    <field name="outAmount" id="7" type="Decimal" description="The amount or units returned"/>
    <field name="date" id="8" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
    <field name="account" id="9" type="Id" presence="optional" sinceVersion="2" description="The client account whose own collateral is replaced"/>
  </sbe:message>
  <sbe:message name="RequireSwap" id="155" description="Stops a security from counting as collateral around a corporate event">
    <field name="security" id="1" type="Id" description="The security. No more of it is accepted until the last day has passed"/>
    <field name="first" id="2" type="Date" semanticType="from" description="The first day on which it does not count"/>
    <field name="last" id="3" type="Date" semanticType="to" description="The last day on which it does not count"/>
  </sbe:message>
  <sbe:message name="Benefit" id="156" description="Passes a dividend or coupon on to the members that have lodged a security">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="security" id="2" type="Id" description="The security"/>
    <field name="perUnit" id="3" type="Decimal" description="The payment for each unit, in the security's currency"/>
    <field name="deduction" id="4" type="Decimal" presence="optional" description="The share that is kept back for tax and costs. By default nothing is kept back"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="Interest" id="157" description="Shares interest among the collateral accounts that held a currency">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="currency" id="2" type="CurrencyCode" description="The currency"/>
    <field name="amount" id="3" type="Decimal" description="The total to share, by the balances at each close since interest was last shared"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="AdjustCash" id="158" sinceVersion="2" description="Credits or debits a collateral account by an operator's decision, against the clearing house's own money">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="member" id="2" type="Id" description="The clearing member"/>
    <field name="side" id="3" type="Side" description="Which of the member's two collateral accounts"/>
    <field name="currency" id="4" type="CurrencyCode" description="The currency of the amount"/>
    <field name="amount" id="5" type="Decimal" description="Positive to credit the member, or negative to debit it"/>
    <field name="reason" id="6" type="Note" description="Why the adjustment is made. It is kept in the journal, and the member is told"/>
    <field name="date" id="7" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
    <field name="account" id="8" type="Id" presence="optional" description="A position account of that member and side, under which the cash report is to show the amount"/>
  </sbe:message>
  <sbe:message name="Exercise" id="160" description="Asks to exercise long options at today's close">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The account that holds the options"/>
    <field name="series" id="3" type="Id" description="The option series"/>
    <field name="qty" id="4" type="Count" description="The contracts to exercise. They are exercised even if they are out of the money"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="DenyExercise" id="161" description="Keeps long options out of automatic exercise">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The account that holds the options"/>
    <field name="series" id="3" type="Id" description="The option series"/>
    <field name="qty" id="4" type="Count" description="The contracts that must not be exercised automatically at expiry"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="CancelExercise" id="162" description="Cancels an exercise request before the close">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The account that made the request"/>
    <field name="exercise" id="3" type="Id" description="The id of the exercise command"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="CancelDenial" id="163" description="Cancels a denial of automatic exercise before expiry">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The account that gave the denial"/>
    <field name="denial" id="3" type="Id" description="The id of the deny-exercise command"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="RefuseExercise" id="164" description="Refuses an exercise request. Automatic exercise still applies">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The account that made the request"/>
    <field name="exercise" id="3" type="Id" description="The id of the exercise command"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="IntradayCall" id="170" description="Calls every collateral account that has a shortfall at the latest prices">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="member" id="2" type="Id" presence="optional" description="The one member to call. By default every member is assessed"/>
    <field name="date" id="3" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="ApproveCall" id="171" description="Releases a call that waits for a second operator">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="member" id="2" type="Id" description="The member that is called"/>
    <field name="call" id="3" type="Count" description="The call's number, from the payments report"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="SettleInKind" id="172" description="Pays a call with an asset that the member has lodged">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="member" id="2" type="Id" description="The member that is called"/>
    <field name="call" id="3" type="Count" description="The call's number, from the payments report"/>
    <field name="asset" id="4" type="Id" description="The security or foreign cash to take, at its value after the haircut"/>
    <field name="amount" id="5" type="Decimal" description="The units to take. Give no more than are needed to pay the call"/>
    <field name="date" id="6" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="ImposeMargin" id="173" description="Adds to an account's margin requirement until it is lifted">
    <field name="id" id="1" type="Id" description="An id of the sender's choice, which also names the charge. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The account. If it is margined with another account, the charge goes on that one"/>
    <field name="currency" id="3" type="CurrencyCode" description="The currency of the charge"/>
    <field name="amount" id="4" type="Decimal" description="The amount to add"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="LiftMargin" id="174" description="Lifts a margin charge that was imposed">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The account that the charge was imposed on"/>
    <field name="charge" id="3" type="Id" description="The id of the impose-margin command"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="WhatIf" id="180" description="Asks what some trades would do to an account's margin, and changes nothing">
    <field name="account" id="1" type="Id" description="The account"/>
    <field name="series" id="2" type="IdList" description="The series of each trade. All must settle in one currency"/>
    <field name="qty" id="3" type="DecimalList" description="The contracts of each trade, in the same order. A negative quantity is a sale"/>
    <field name="effect" id="4" type="Effect" presence="optional" description="Whether all the trades open or close positions, in an account kept gross. By default they open"/>
  </sbe:message>
  <sbe:message name="RequestPositions" id="181" description="Asks for an account's positions, which come as events">
    <field name="request" id="1" type="Id" description="A reference of the sender's choice, which the events repeat"/>
    <field name="account" id="2" type="Id" description="The account"/>
  </sbe:message>
  <sbe:message name="UpgradeRules" id="190" sinceVersion="2" description="Moves the market from rules version 1 to version 2, between two days. It cannot be undone"/>
  <sbe:message name="Retire" id="191" sinceVersion="2" description="Records a clearing member's notice that it is leaving">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="member" id="2" type="Id" description="The member. It retires once it has had no business for the days that trades are kept"/>
    <field name="date" id="3" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="ChangeClearer" id="192" sinceVersion="2" description="Moves a non-clearing participant, with its accounts and its collateral, to another clearer">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="member" id="2" type="Id" description="The non-clearing participant"/>
    <field name="clearer" id="3" type="Id" description="The general participant that has agreed to clear for it"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="ApproveParty" id="200" description="Approves a vault operator, delivery agent, facilitator or assayer, or revokes that">
    <field name="party" id="1" type="Id" description="The party's id"/>
    <field name="kind" id="2" type="PartyKind" description="What the party is approved as"/>
    <field name="revoke" id="3" type="YesNo" presence="optional" description="Whether to revoke the approval. By default the command gives it"/>
  </sbe:message>
  <sbe:message name="Appoint" id="201" description="Appoints an approved party to act for a member, or ends the appointment">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="member" id="2" type="Id" description="The member"/>
    <field name="party" id="3" type="Id" description="The approved party"/>
    <field name="end" id="4" type="YesNo" presence="optional" description="Whether to end the appointment. By default the command makes it"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="VaultFees" id="202" description="Replaces all of a product's fees for goods">
    <field name="product" id="1" type="Id" description="The product. Each fee is for one contract's goods, and a fee that is left out is no longer charged"/>
    <field name="deposit" id="2" type="Decimal" presence="optional" description="The fee for putting goods into a vault"/>
    <field name="withdrawal" id="3" type="Decimal" presence="optional" description="The fee for taking goods out of a vault"/>
    <field name="transfer" id="4" type="Decimal" presence="optional" description="The fee for moving goods to another account"/>
    <field name="storage" id="5" type="Decimal" presence="optional" description="The storage fee for each calendar day"/>
    <field name="overdueStorage" id="6" type="Decimal" presence="optional" description="The extra fee for each day that non-conforming goods stay after their removal date"/>
    <field name="delivery" id="7" type="Decimal" presence="optional" description="The fee that each side pays for a delivery"/>
    <field name="management" id="8" type="Decimal" presence="optional" description="The fee that a side pays if it defaults on a delivery"/>
  </sbe:message>
  <sbe:message name="VaultDeposit" id="203" description="Records goods that a vault has received">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The account that owns the goods"/>
    <field name="product" id="3" type="Id" description="The product"/>
    <field name="qty" id="4" type="Count" description="The goods received, in contracts"/>
    <field name="vault" id="5" type="Id" presence="optional" description="The vault operator. It can be left out where only one could be meant"/>
    <field name="agent" id="6" type="Id" presence="optional" description="A delivery agent that the member has appointed"/>
    <field name="date" id="7" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="VaultWithdraw" id="204" description="Takes goods out of a vault, non-conforming ones first">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The account that owns the goods"/>
    <field name="product" id="3" type="Id" description="The product"/>
    <field name="qty" id="4" type="Count" description="The goods to take out, in contracts"/>
    <field name="vault" id="5" type="Id" presence="optional" description="The vault operator. It can be left out where only one could be meant"/>
    <field name="agent" id="6" type="Id" presence="optional" description="A delivery agent that the member has appointed"/>
    <field name="date" id="7" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="VaultTransfer" id="205" description="Moves goods to another account in the same vault">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="source" id="2" type="Id" semanticType="from" description="The account that owns the goods"/>
    <field name="target" id="3" type="Id" semanticType="to" description="The account that gets them. Only an operator can name another member's account"/>
    <field name="product" id="4" type="Id" description="The product"/>
    <field name="qty" id="5" type="Count" description="The conforming goods to move, in contracts"/>
    <field name="vault" id="6" type="Id" presence="optional" description="The vault operator. It can be left out where only one could be meant"/>
    <field name="date" id="7" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="RejectGoods" id="206" description="Reports goods that were refused for a defect">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The account that owns the goods"/>
    <field name="product" id="3" type="Id" description="The product"/>
    <field name="qty" id="4" type="Count" description="The goods refused, in contracts"/>
    <field name="stage" id="5" type="GoodsStage" description="When they were refused. Goods refused at today's withdrawal go back into the vault as non-conforming"/>
    <field name="vault" id="6" type="Id" presence="optional" description="The vault operator. It can be left out where only one could be meant"/>
    <field name="date" id="7" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="InspectGoods" id="207" description="Records how many of an account's goods do not conform">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The account that owns the goods"/>
    <field name="product" id="3" type="Id" description="The product"/>
    <field name="nonConforming" id="4" type="Count" description="The total, in contracts, of the account's goods in that vault that do not conform"/>
    <field name="vault" id="5" type="Id" presence="optional" description="The vault operator. It can be left out where only one could be meant"/>
    <field name="date" id="6" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="Tender" id="210" description="Gives notice to deliver or receive, on the last trading day">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The account that holds the position"/>
    <field name="series" id="3" type="Id" description="The future"/>
    <field name="qty" id="4" type="Count" description="The contracts to deliver or receive, in whole delivery units"/>
    <field name="direction" id="5" type="Direction" presence="optional" description="Whether to receive (buy) or deliver (sell). By default it follows the larger side of the position"/>
    <field name="with" id="6" type="Id" presence="optional" description="For an agreed pair, the member on the other side. That member's tender must name this one's member"/>
    <field name="agreement" id="7" type="Id" presence="optional" description="A name that both tenders of an agreed pair give, to tell it from other pairs"/>
    <field name="date" id="8" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="CancelTender" id="211" description="Cancels a tender before the close">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The account that made the tender"/>
    <field name="tender" id="3" type="Id" description="The id of the tender command"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="PlaceDeposit" id="212" description="Pays a delivery deposit out of the collateral account">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The buyer's account, or the account of a seller without goods"/>
    <field name="delivery" id="3" type="Count" description="The delivery's number, from the deliveries report"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="InstructDelivery" id="213" description="Gives the seller's instruction for a delivery">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The seller's account"/>
    <field name="delivery" id="3" type="Count" description="The delivery's number, from the deliveries report"/>
    <field name="expenses" id="4" type="Decimal" presence="optional" description="Expenses to add to the delivery amount"/>
    <field name="discount" id="5" type="Decimal" presence="optional" description="A discount to take off the delivery amount"/>
    <field name="facilitator" id="6" type="Id" presence="optional" description="A facilitator that the member has appointed"/>
    <field name="date" id="7" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="ConfirmDelivery" id="214" description="Gives the buyer's confirmation of the seller's instruction">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The buyer's account"/>
    <field name="delivery" id="3" type="Count" description="The delivery's number, from the deliveries report"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
    <field name="declineExpenses" id="5" type="YesNo" presence="optional" sinceVersion="2" description="Whether to decline the instruction's expenses, and confirm at the goods' own value"/>
  </sbe:message>
  <sbe:message name="CancelInstruction" id="215" description="Cancels a delivery instruction, once the seller asks and the buyer consents">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The seller's account, to ask, or the buyer's account, to consent"/>
    <field name="delivery" id="3" type="Count" description="The delivery's number, from the deliveries report"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="AlternativeDelivery" id="216" description="Asks to deliver outside the clearing house. Both sides must send it">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The buyer's or the seller's account"/>
    <field name="delivery" id="3" type="Count" description="The delivery's number, from the deliveries report"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="PayDelivery" id="217" description="Pays the delivery amount less the deposit, and takes ownership of the goods">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The buyer's account"/>
    <field name="delivery" id="3" type="Count" description="The delivery's number, from the deliveries report"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="ReportDefault" id="218" description="Reports that an account will fail a delivery">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The account that will fail"/>
    <field name="delivery" id="3" type="Count" description="The delivery's number, from the deliveries report"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
    <field name="qty" id="5" type="Count" presence="optional" sinceVersion="2" description="The contracts that will fail, in whole delivery units. By default all of them"/>
  </sbe:message>
  <sbe:message name="DrawDefaults" id="219" description="Chooses at random which of a member's deliveries have failed">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="member" id="2" type="Id" description="The member that has not said which deliveries failed"/>
    <field name="side" id="3" type="Side" description="Whether the deliveries are the member's house or client business"/>
    <field name="series" id="4" type="Id" description="The future"/>
    <field name="direction" id="5" type="Direction" description="Whether the member is the buyer or the seller in them"/>
    <field name="count" id="6" type="Count" description="The number of deliveries to put in default"/>
    <field name="date" id="7" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="EnforceDefault" id="220" description="Takes damages, the fine and fees from the side that defaulted on a delivery">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="delivery" id="2" type="Count" description="The delivery's number, from the deliveries report"/>
    <field name="damages" id="3" type="Decimal" description="The other side's actual loss. It is paid only as far as the defaulter's deposit goes"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="RequestAssay" id="221" description="Contests the quality of a delivery's goods">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The buyer's or the seller's account"/>
    <field name="delivery" id="3" type="Count" description="The delivery's number, from the deliveries report"/>
    <field name="assayer" id="4" type="Id" description="The assayer that tests the goods"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="AssayResult" id="222" description="Records what the assayer found, which decides who pays for the assay">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="delivery" id="2" type="Count" description="The delivery's number, from the deliveries report"/>
    <field name="conforming" id="3" type="YesNo" description="Whether the goods conform. If they do, the side that asked pays, and otherwise the seller pays"/>
    <field name="cost" id="4" type="Decimal" description="The cost of the assay, which is paid to the assayer directly"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="CoverCall" id="230" description="Pledges lodged shares against short calls, which then need no margin">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The account that is short"/>
    <field name="series" id="3" type="Id" description="The call series"/>
    <field name="qty" id="4" type="Count" description="The short contracts to cover"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="UncoverCall" id="231" description="Releases shares pledged against short calls">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The account that is short"/>
    <field name="series" id="3" type="Id" description="The call series"/>
    <field name="qty" id="4" type="Count" description="The contracts whose shares are released"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="SettleStock" id="232" description="Records that an obligation's shares have moved, and posts its cash">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="obligation" id="2" type="Count" description="The obligation's number, from the obligations report"/>
    <field name="date" id="3" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
    <field name="qty" id="4" type="Count" presence="optional" sinceVersion="2" description="The shares that have moved. By default the obligation settles whole or not at all"/>
  </sbe:message>
  <sbe:message name="BuyIn" id="233" sinceVersion="2" description="Records that the clearing house has bought the shares that a member failed to deliver">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="obligation" id="2" type="Count" description="The obligation's number, from the obligations report"/>
    <field name="price" id="3" type="Decimal" description="What one share cost, with expenses"/>
    <field name="qty" id="4" type="Count" presence="optional" description="The shares that were bought. By default all that are not pledged"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="SellShares" id="234" sinceVersion="2" description="Records that the clearing house has sold the shares that a member failed to pay for">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="obligation" id="2" type="Count" description="The obligation's number, from the obligations report"/>
    <field name="price" id="3" type="Decimal" description="What one share raised, after expenses"/>
    <field name="qty" id="4" type="Count" presence="optional" description="The shares that were sold. By default all of them"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="CompensateStock" id="235" sinceVersion="2" description="Ends a failed obligation in cash, together with as many shares of opposite obligations">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="obligation" id="2" type="Count" description="The obligation's number, from the obligations report"/>
    <field name="price" id="3" type="Decimal" presence="optional" description="The price of one share. By default it is today's underlying-price"/>
    <field name="qty" id="4" type="Count" presence="optional" description="The shares that will not move. By default all that are not pledged"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="Stress" id="240" description="Sets how far a product's futures move in the stress test">
    <field name="product" id="1" type="Id" description="The product"/>
    <field name="up" id="2" type="Decimal" description="The rise, as a share of the price. 0.2 is a rise of 20%"/>
    <field name="down" id="3" type="Decimal" description="The fall, as a share of the price. 0.15 is a fall of 15%"/>
  </sbe:message>
  <sbe:message name="StressValue" id="241" description="Sets an option's prices in the stress test">
    <field name="series" id="1" type="Id" description="The option series"/>
    <field name="up" id="2" type="Decimal" description="The option's price when the market rises"/>
    <field name="down" id="3" type="Decimal" description="The option's price when the market falls"/>
  </sbe:message>
  <sbe:message name="FundTerms" id="242" description="Sets the reserve fund's currency and fixed contributions">
    <field name="currency" id="1" type="CurrencyCode" description="The reserve fund's currency"/>
    <field name="house" id="2" type="Decimal" description="The clearing house's own contribution"/>
    <field name="initial" id="3" type="Decimal" description="Each clearing member's initial contribution"/>
    <field name="initialGeneral" id="4" type="Decimal" presence="optional" description="A general clearing member's initial contribution. By default it equals initial"/>
  </sbe:message>
  <sbe:message name="Contribute" id="243" description="Records a payment into the reserve fund">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="member" id="2" type="Id" presence="optional" description="The member that paid. Leave it out for a payment by the clearing house"/>
    <field name="asset" id="3" type="Id" description="The fund's currency or, from a member, an asset that is admitted as collateral for it"/>
    <field name="amount" id="4" type="Decimal" description="The amount of cash, or the whole units of the security"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="Refund" id="244" description="Returns what has been paid into the reserve fund beyond the requirement">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="member" id="2" type="Id" presence="optional" description="The member that is refunded. An operator leaves it out to refund the clearing house"/>
    <field name="asset" id="3" type="Id" description="The currency or security to return"/>
    <field name="amount" id="4" type="Decimal" description="The amount of cash, or the whole units of the security"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="TopUp" id="245" description="Recalculates the members' variable contributions to the reserve fund">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="size" id="2" type="Decimal" presence="optional" description="The size that the fund should have. By default it is the required size"/>
    <field name="basis" id="3" type="Basis" presence="optional" description="What the contributions are in proportion to. By default it is margin"/>
    <field name="due" id="4" type="Date" presence="optional" description="The day on which they are due. By default it follows the rulebook's top-up-days"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="DeclareDefault" id="250" description="Declares a member in default, and freezes its business">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="member" id="2" type="Id" description="The clearing member. The declaration cannot be undone"/>
    <field name="date" id="3" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="AcceptPort" id="251" description="Agrees to take over one of a defaulter's client accounts">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The member's own client account that would get the positions"/>
    <field name="defaulter" id="3" type="Id" description="The member that is in default"/>
    <field name="cancel" id="4" type="YesNo" presence="optional" description="Whether to withdraw the consent. By default the command gives it"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="Port" id="252" description="Moves a defaulter's client account and its collateral to a member that has agreed">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="source" id="2" type="Id" semanticType="from" description="The defaulter's client account, which is then closed"/>
    <field name="target" id="3" type="Id" semanticType="to" description="The account that was named in accept-port"/>
    <field name="share" id="4" type="Decimal" presence="optional" description="The share that moves of the client collateral that names no account. By default it is the share that was fixed at the declaration"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="Auction" id="253" description="Offers a defaulter's positions to the other members, at today's prices">
    <field name="id" id="1" type="Id" description="An id of the sender's choice, which also names the auction. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The defaulter's account"/>
    <field name="currency" id="3" type="CurrencyCode" presence="optional" description="The currency of the positions that are offered, and of the bids. By default it is the reserve fund's currency"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="Bid" id="254" description="Bids in an auction, and replaces the member's earlier bid">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="auction" id="2" type="Id" description="The id of the auction command"/>
    <field name="account" id="3" type="Id" description="The bidder's account that would get the positions"/>
    <field name="amount" id="4" type="Decimal" description="What the bidder asks to be paid for taking them. A negative amount is what it would pay"/>
    <field name="date" id="5" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="Award" id="255" description="Ends an auction in favour of the lowest bid">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="auction" id="2" type="Id" description="The id of the auction command"/>
    <field name="date" id="3" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="SellCollateral" id="256" description="Records the sale of a defaulter's lodged asset">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="member" id="2" type="Id" description="The member that is in default"/>
    <field name="side" id="3" type="Side" description="Which of the member's two collateral accounts"/>
    <field name="asset" id="4" type="Id" description="The security or foreign cash that was sold"/>
    <field name="amount" id="5" type="Decimal" description="The units that were sold"/>
    <field name="proceeds" id="6" type="Decimal" description="What the sale raised, in the currency that the asset covers"/>
    <field name="date" id="7" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
    <field name="account" id="8" type="Id" presence="optional" sinceVersion="2" description="The client account whose own asset was sold. By default the clients that own the asset share the sale"/>
  </sbe:message>
  <sbe:message name="Waterfall" id="257" description="Shares a defaulter's loss through the layers of the default waterfall">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="member" id="2" type="Id" description="The member that is in default. It must hold no positions, and a close must have posted its cash"/>
    <field name="costs" id="3" type="Decimal" presence="optional" description="The clearing house's costs of the default, in the reserve fund's currency"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="SellGoods" id="258" sinceVersion="2" description="Records the sale of goods that a defaulter has in a vault">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="account" id="2" type="Id" description="The defaulter's account. A client's goods are sold only for that client's own debt"/>
    <field name="product" id="3" type="Id" description="The physical product"/>
    <field name="qty" id="4" type="Count" description="The contracts that were sold, non-conforming ones first"/>
    <field name="proceeds" id="5" type="Decimal" description="What the sale raised, in the product's currency"/>
    <field name="vault" id="6" type="Id" presence="optional" description="The vault operator. It can be left out where only one could be meant"/>
    <field name="date" id="7" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>
  <sbe:message name="Recover" id="259" sinceVersion="2" description="Pays what has been recovered from a defaulter back through the waterfall, last layer first">
    <field name="id" id="1" type="Id" description="An id of the sender's choice. A repeat with the same id and content has no second effect"/>
    <field name="member" id="2" type="Id" description="The member whose default has been settled"/>
    <field name="amount" id="3" type="Decimal" presence="optional" description="New money received, in the reserve fund's currency. Cash in the member's house collateral account is used too"/>
    <field name="date" id="4" type="Date" presence="optional" description="The business day that the instruction is meant for. It lets a late repeat be recognised"/>
  </sbe:message>

  <!-- Answers: one for each command. All begin with the command's number in its session, and in the journal. -->

  <sbe:message name="Accepted" id="500" description="A command is on disk and has been applied. Trades and what-if questions have answers of their own">
    <field name="number" id="1" type="Count" description="The command's number in its session"/>
    <field name="sequence" id="2" type="Count" description="The command's sequence number in the journal"/>
    <field name="duplicate" id="3" type="YesNo" description="Whether the command repeated an earlier one, and so had no effect"/>
  </sbe:message>
  <sbe:message name="TradeAccepted" id="501" description="A trade is on disk and has been novated">
    <field name="number" id="1" type="Count" description="The command's number in its session"/>
    <field name="sequence" id="2" type="Count" description="The command's sequence number in the journal"/>
    <field name="duplicate" id="3" type="YesNo" description="Whether the command repeated an earlier one, and so had no effect"/>
    <field name="currency" id="4" type="CurrencyCode" description="The currency of the requirements"/>
    <field name="buyerRequirement" id="5" type="Decimal" description="The margin requirement of the buyer's portfolio after the trade. For a duplicate, it is the requirement now"/>
    <field name="buyerComplete" id="6" type="YesNo" description="Whether every price and risk parameter for the buyer's requirement is known"/>
    <field name="sellerRequirement" id="7" type="Decimal" description="The margin requirement of the seller's portfolio after the trade. For a duplicate, it is the requirement now"/>
    <field name="sellerComplete" id="8" type="YesNo" description="Whether every price and risk parameter for the seller's requirement is known"/>
  </sbe:message>
  <sbe:message name="Rejected" id="502" description="A command was rejected, and changed nothing">
    <field name="number" id="1" type="Count" description="The command's number in its session"/>
    <field name="sequence" id="2" type="Count" presence="optional" description="The command's sequence number in the journal. It is absent if the reason is ANSWER_NOT_KEPT"/>
    <field name="reason" id="3" type="Reason" description="Why the command was rejected"/>
    <data name="detail" id="4" type="Text" description="What is wrong and how to fix it, for a person to read"/>
  </sbe:message>
  <sbe:message name="WhatIfAnswered" id="503" description="The answer to a what-if command">
    <field name="number" id="1" type="Count" description="The command's number in its session"/>
    <field name="sequence" id="2" type="Count" description="The command's sequence number in the journal"/>
    <field name="duplicate" id="3" type="YesNo" description="It is always no, because each question is answered afresh"/>
    <field name="currency" id="4" type="CurrencyCode" description="The currency of the amounts"/>
    <field name="before" id="5" type="Decimal" description="The portfolio's margin requirement now"/>
    <field name="after" id="6" type="Decimal" description="The portfolio's margin requirement after the trades"/>
    <field name="shortfall" id="7" type="Decimal" description="What the collateral account would lack after the trades"/>
    <field name="complete" id="8" type="YesNo" description="Whether every price and risk parameter that the figures need is known"/>
  </sbe:message>

  <!-- Events. All begin with the member, and the event's number in that member's stream, from 1 without gaps. -->

  <sbe:message name="TradeConfirmed" id="600" description="One side of a trade has been novated to the member's account">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" description="The trade's clearing date"/>
    <field name="account" id="4" type="Id" description="The position account"/>
    <field name="series" id="5" type="Id" description="The series"/>
    <field name="trade" id="6" type="Id" description="The exchange's id for the trade"/>
    <field name="direction" id="7" type="Direction" description="Whether the account bought or sold"/>
    <field name="qty" id="8" type="Count" description="The number of contracts"/>
    <field name="price" id="9" type="Decimal" description="The trade price"/>
    <field name="longQty" id="10" type="Count" semanticType="long" description="The account's long contracts in the series afterwards"/>
    <field name="shortQty" id="11" type="Count" semanticType="short" description="The account's short contracts in the series afterwards"/>
    <field name="requirement" id="12" type="Decimal" description="The portfolio's margin requirement after the trade"/>
    <field name="complete" id="13" type="YesNo" description="Whether every price and risk parameter for the requirement is known"/>
  </sbe:message>
  <sbe:message name="PositionDeducted" id="601" description="Contracts have ended by offset, expiry or matching for delivery">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" description="The open business day"/>
    <field name="account" id="4" type="Id" description="The position account"/>
    <field name="series" id="5" type="Id" description="The series"/>
    <field name="cause" id="6" type="Deduction" description="Why the contracts ended"/>
    <field name="longDeducted" id="7" type="Count" description="The long contracts that ended"/>
    <field name="shortDeducted" id="8" type="Count" description="The short contracts that ended"/>
    <field name="longQty" id="9" type="Count" semanticType="long" description="The account's long contracts in the series afterwards"/>
    <field name="shortQty" id="10" type="Count" semanticType="short" description="The account's short contracts in the series afterwards"/>
  </sbe:message>
  <sbe:message name="ExerciseSettled" id="602" description="An account has exercised options, or has been assigned">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" description="The open business day"/>
    <field name="account" id="4" type="Id" description="The position account"/>
    <field name="series" id="5" type="Id" description="The option series"/>
    <field name="exercised" id="6" type="Count" description="The long contracts that were exercised"/>
    <field name="assigned" id="7" type="Count" description="The short contracts that were assigned"/>
    <field name="underlying" id="8" type="Decimal" description="The underlying price that they were exercised against"/>
    <field name="currency" id="9" type="CurrencyCode" description="The currency of the amounts"/>
    <field name="amount" id="10" type="Decimal" description="The cash that the exercise and assignment settle. It is positive if it is owed to the member"/>
    <field name="longQty" id="11" type="Count" semanticType="long" description="The account's long contracts in the series afterwards"/>
    <field name="shortQty" id="12" type="Count" semanticType="short" description="The account's short contracts in the series afterwards"/>
    <field name="price" id="13" type="Decimal" description="The option's settlement price"/>
    <field name="openInterest" id="14" type="Count" description="The series' open contracts before this close's exercises"/>
    <field name="side" id="15" type="Side" description="Which of the member's two collateral accounts"/>
    <field name="atExpiry" id="16" type="YesNo" description="Whether the series expired at this close"/>
  </sbe:message>
  <sbe:message name="CashPosted" id="603" description="Cash has been posted to a collateral account">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="side" id="4" type="Side" description="Which of the member's two collateral accounts"/>
    <field name="account" id="5" type="Id" presence="optional" description="The position account that the cash arises from. It is absent for cash of the collateral account itself, such as a deposit"/>
    <field name="kind" id="6" type="CashKind" description="What the cash is for"/>
    <field name="currency" id="7" type="CurrencyCode" description="The currency of the amounts"/>
    <field name="amount" id="8" type="Decimal" description="The amount posted. It is positive if it is owed to the member"/>
    <field name="balance" id="9" type="Decimal" description="The collateral account's cash in this currency afterwards"/>
  </sbe:message>
  <sbe:message name="MarginCalled" id="604" description="The member must pay a margin call">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" description="The business day on which the call was made"/>
    <field name="side" id="4" type="Side" description="Which of the member's two collateral accounts"/>
    <field name="currency" id="5" type="CurrencyCode" description="The currency of the amounts"/>
    <field name="requirement" id="6" type="Decimal" description="The collateral account's margin requirement"/>
    <field name="cash" id="7" type="Decimal" description="The cash in the collateral account"/>
    <field name="call" id="8" type="Decimal" description="The amount to pay"/>
    <field name="nonCash" id="9" type="Decimal" description="The value of securities and foreign cash that counts as collateral"/>
    <field name="inCash" id="10" type="Decimal" description="The part of the call that must be paid in this currency, because it is a debt"/>
    <field name="callNumber" id="11" type="Count" description="The call's number among this member's calls, from 1"/>
    <field name="due" id="12" type="Time" description="The deadline for payment"/>
  </sbe:message>
  <sbe:message name="CallChanged" id="605" description="A call has been paid in part or in full, is overdue, has lapsed or has been replaced">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="callNumber" id="4" type="Count" description="The call's number among this member's calls"/>
    <field name="status" id="5" type="CallStatus" description="The call's status now"/>
    <field name="currency" id="6" type="CurrencyCode" description="The currency of the amounts"/>
    <field name="outstanding" id="7" type="Decimal" description="The part of the call that has not been paid"/>
  </sbe:message>
  <sbe:message name="ShortfallChanged" id="606" description="A collateral account has fallen short, or has recovered">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="side" id="4" type="Side" description="Which of the member's two collateral accounts"/>
    <field name="currency" id="5" type="CurrencyCode" description="The currency of the amounts"/>
    <field name="requirement" id="6" type="Decimal" description="The collateral account's margin requirement"/>
    <field name="cash" id="7" type="Decimal" description="The cash in the collateral account"/>
    <field name="accrued" id="8" type="Decimal" description="The day's variation and premium so far, at the latest prices"/>
    <field name="nonCash" id="9" type="Decimal" description="The value of securities and foreign cash that counts as collateral"/>
    <field name="shortfall" id="10" type="Decimal" description="What the collateral account lacks, counting the accrued amount as cash. It is zero on recovery"/>
  </sbe:message>
  <sbe:message name="CollateralMoved" id="607" description="A security or foreign cash has entered or left a collateral account">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="side" id="4" type="Side" description="Which of the member's two collateral accounts"/>
    <field name="asset" id="5" type="Id" description="The security, or the currency of the foreign cash"/>
    <field name="amount" id="6" type="Decimal" description="The units that moved. They are negative if they left"/>
    <field name="balance" id="7" type="Decimal" description="The units that are lodged afterwards"/>
  </sbe:message>
  <sbe:message name="SwapRequired" id="608" description="A security that the member has lodged will stop counting, so the member should substitute it">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="side" id="4" type="Side" description="Which of the member's two collateral accounts"/>
    <field name="security" id="5" type="Id" description="The security"/>
    <field name="first" id="6" type="Date" semanticType="from" description="The first day on which it does not count"/>
    <field name="last" id="7" type="Date" semanticType="to" description="The last day on which it does not count"/>
  </sbe:message>
  <sbe:message name="AdditionalMarginSet" id="609" description="A portfolio's additional margin has changed">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="account" id="4" type="Id" description="The account that the portfolio is margined under"/>
    <field name="currency" id="5" type="CurrencyCode" description="The currency of the amounts"/>
    <field name="superMargin" id="6" type="Decimal" description="The extra margin before a long market closure"/>
    <field name="concentration" id="7" type="Decimal" description="The extra margin on positions that would take more than a day to close"/>
    <field name="imposed" id="8" type="Decimal" description="The total of the charges that an operator has imposed"/>
    <field name="settlement" id="9" type="Decimal" description="The margin on shares that are awaiting settlement, and the delivery deposits that are still to be placed"/>
    <field name="uncoveredRisk" id="10" type="Decimal" description="The margin on a stress loss that is too large for the reserve fund"/>
  </sbe:message>
  <sbe:message name="Rebooked" id="610" description="A position has changed other than by a new trade, an offset, exercise or expiry">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="account" id="4" type="Id" description="The position account"/>
    <field name="series" id="5" type="Id" description="The series"/>
    <field name="cause" id="6" type="Cause" description="What changed the position"/>
    <field name="trade" id="7" type="Id" presence="optional" description="The trade that the change concerns, if there is one"/>
    <field name="qty" id="8" type="Count" description="The change in the net position. It is positive as for a purchase, and negative as for a sale"/>
    <field name="price" id="9" type="Decimal" presence="optional" description="The price at which the change is booked. It is absent if no cash goes with the change"/>
    <field name="tradePrice" id="10" type="Decimal" presence="optional" description="The price that was really traded. It differs from the price only after averaging"/>
    <field name="size" id="11" type="Decimal" presence="optional" description="The contract size that goes with the price"/>
    <field name="charged" id="12" type="Count" description="The number of contracts whose fees move to this account. It is negative if the fees move away"/>
    <field name="longQty" id="13" type="Count" semanticType="long" description="The account's long contracts in the series afterwards"/>
    <field name="shortQty" id="14" type="Count" semanticType="short" description="The account's short contracts in the series afterwards"/>
  </sbe:message>
  <sbe:message name="TradeChanged" id="611" description="A part of a trade has been made, replaced or cancelled">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="trade" id="4" type="Id" description="The exchange's id for the trade"/>
    <field name="tradeDate" id="5" type="Date" description="The trade's clearing date"/>
    <field name="part" id="6" type="Count" description="The part's number. Parts of the purchase are odd, and parts of the sale are even"/>
    <field name="account" id="7" type="Id" description="The position account"/>
    <field name="series" id="8" type="Id" description="The series"/>
    <field name="direction" id="9" type="Direction" description="Whether the part is a purchase or a sale"/>
    <field name="qty" id="10" type="Count" description="The contracts in the part"/>
    <field name="price" id="11" type="Decimal" description="The part's price"/>
    <field name="state" id="12" type="PartState" description="The part's state now"/>
    <field name="cause" id="13" type="Cause" description="What made the part"/>
    <field name="reported" id="14" type="Id" presence="optional" description="For a part in a suspense account, the account that the exchange named"/>
  </sbe:message>
  <sbe:message name="OfferChanged" id="612" description="A give-up or a transfer has been offered, or its offer has changed or ended">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="offer" id="4" type="Id" description="The id of the giver's give-up or transfer command"/>
    <field name="giver" id="5" type="Id" description="The member that made the offer"/>
    <field name="taker" id="6" type="Id" description="The member that it was offered to"/>
    <field name="series" id="7" type="Id" description="The series"/>
    <field name="longQty" id="8" type="Count" semanticType="long" description="The long contracts in the offer"/>
    <field name="shortQty" id="9" type="Count" semanticType="short" description="The short contracts in the offer"/>
    <field name="trade" id="10" type="Id" presence="optional" description="The trade that is given up. It is absent for a transfer"/>
    <field name="price" id="11" type="Decimal" presence="optional" description="The price of the trade that is given up. It is absent for a transfer"/>
    <field name="state" id="12" type="OfferState" description="The offer's state"/>
  </sbe:message>
  <sbe:message name="PositionAlert" id="613" description="A portfolio's position has crossed a reporting level or a limit, upwards or downwards">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="account" id="4" type="Id" description="The account that the portfolio is margined under"/>
    <field name="product" id="5" type="Id" description="The product that leads the margin class"/>
    <field name="size" id="6" type="Decimal" description="The position's size, in delta"/>
    <field name="level" id="7" type="PositionLevel" description="Where the size now stands"/>
  </sbe:message>
  <sbe:message name="SeriesAdjusted" id="614" description="A corporate action has changed a series that the account holds">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="account" id="4" type="Id" description="The position account"/>
    <field name="series" id="5" type="Id" description="The series' id after the adjustment"/>
    <field name="former" id="6" type="Id" description="The series' id before the adjustment"/>
    <field name="strike" id="7" type="Decimal" description="The new strike price. It is zero for a future"/>
    <field name="size" id="8" type="Decimal" description="The new contract size"/>
    <field name="price" id="9" type="Decimal" description="The adjusted last price, at which the position is brought forward"/>
    <field name="longQty" id="10" type="Count" semanticType="long" description="The account's long contracts in the series afterwards"/>
    <field name="shortQty" id="11" type="Count" semanticType="short" description="The account's short contracts in the series afterwards"/>
  </sbe:message>
  <sbe:message name="ActedFor" id="615" description="An operator has given an instruction on the member's behalf">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="user" id="4" type="Id" description="The operator"/>
    <field name="action" id="5" type="Id" description="The command's verb"/>
    <field name="instruction" id="6" type="Id" description="The command's id"/>
  </sbe:message>
  <sbe:message name="StatusChanged" id="616" description="The member has been suspended, reinstated or declared in default">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="status" id="4" type="MemberStatus" description="The member's status now"/>
  </sbe:message>
  <sbe:message name="AccountClosed" id="617" description="An account has been closed">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="account" id="4" type="Id" description="The account that was closed"/>
  </sbe:message>
  <sbe:message name="ExerciseRefused" id="618" description="The clearing house has refused an exercise request">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="account" id="4" type="Id" description="The position account"/>
    <field name="exercise" id="5" type="Id" description="The id of the exercise command"/>
  </sbe:message>
  <sbe:message name="GoodsChanged" id="620" description="An account's goods in a vault have changed">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="account" id="4" type="Id" description="The position account"/>
    <field name="product" id="5" type="Id" description="The product"/>
    <field name="vault" id="6" type="Id" presence="optional" description="The vault operator. It is absent for the unnamed vault of a market that has approved none"/>
    <field name="change" id="7" type="GoodsChange" description="What happened to the goods"/>
    <field name="qty" id="8" type="Count" description="The goods concerned, in contracts. They are negative if they left the account or, after an inspection, were found to conform again"/>
    <field name="conforming" id="9" type="Count" description="The account's conforming goods in this vault afterwards"/>
    <field name="nonConforming" id="10" type="Count" description="The account's non-conforming goods in this vault afterwards"/>
  </sbe:message>
  <sbe:message name="TenderChanged" id="621" description="A tender has been made, or has ended before matching">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="account" id="4" type="Id" description="The position account"/>
    <field name="series" id="5" type="Id" description="The series"/>
    <field name="tender" id="6" type="Id" description="The id of the tender command"/>
    <field name="direction" id="7" type="Direction" description="Whether the account receives (buy) or delivers (sell)"/>
    <field name="qty" id="8" type="Count" description="The contracts tendered"/>
    <field name="state" id="9" type="TenderState" description="The tender's state"/>
  </sbe:message>
  <sbe:message name="DeliveryChanged" id="622" description="A step has been taken in a delivery">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="delivery" id="4" type="Count" description="The delivery's number"/>
    <field name="account" id="5" type="Id" description="The member's account in the delivery"/>
    <field name="series" id="6" type="Id" description="The series"/>
    <field name="direction" id="7" type="Direction" description="Whether the account receives (buy) or delivers (sell)"/>
    <field name="counterparty" id="8" type="Id" description="The member on the other side"/>
    <field name="qty" id="9" type="Count" description="The contracts to deliver"/>
    <field name="currency" id="10" type="CurrencyCode" description="The currency of the amounts"/>
    <field name="amount" id="11" type="Decimal" description="What the buyer pays for the goods, with expenses and discount"/>
    <field name="deposit" id="12" type="Decimal" description="The deposit that this side still has to place"/>
    <field name="step" id="13" type="DeliveryStep" description="The step that was taken"/>
    <field name="state" id="14" type="DeliveryState" description="The delivery's state afterwards"/>
    <field name="due" id="15" type="Date" presence="optional" description="The next deadline, which is that day's close"/>
  </sbe:message>
  <sbe:message name="ObligationChanged" id="623" description="An exercise or assignment has made a stock obligation, or one has failed or settled">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="obligation" id="4" type="Count" description="The obligation's number"/>
    <field name="account" id="5" type="Id" description="The position account"/>
    <field name="series" id="6" type="Id" description="The option series"/>
    <field name="security" id="7" type="Id" description="The security to deliver"/>
    <field name="shares" id="8" type="Count" description="The number of shares. It is positive if the member receives them"/>
    <field name="currency" id="9" type="CurrencyCode" description="The currency of the amounts"/>
    <field name="amount" id="10" type="Decimal" description="The cash for the shares. It is positive if it is owed to the member"/>
    <field name="due" id="11" type="Date" description="The settlement date"/>
    <field name="state" id="12" type="ObligationState" description="The obligation's state"/>
  </sbe:message>
  <sbe:message name="ContributionChanged" id="630" description="The member's required or paid contribution to the reserve fund has changed">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="currency" id="4" type="CurrencyCode" description="The reserve fund's currency"/>
    <field name="required" id="5" type="Decimal" description="The member's initial and variable contributions together"/>
    <field name="paid" id="6" type="Decimal" description="What the member has in the fund, counting assets at their value after the haircut"/>
    <field name="due" id="7" type="Time" presence="optional" description="The earliest deadline for what the member still has to pay"/>
    <field name="status" id="8" type="ContributionStatus" description="Whether the contribution is paid"/>
  </sbe:message>
  <sbe:message name="AuctionLot" id="631" description="An auction that is opening offers this position">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="auction" id="4" type="Id" description="The auction's id"/>
    <field name="series" id="5" type="Id" description="The series"/>
    <field name="qty" id="6" type="Count" description="The net contracts offered. They are negative if the position is short"/>
    <field name="price" id="7" type="Decimal" description="The price at which the winner takes the position"/>
  </sbe:message>
  <sbe:message name="AuctionChanged" id="632" description="An auction has opened or ended">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="auction" id="4" type="Id" description="The auction's id"/>
    <field name="currency" id="5" type="CurrencyCode" description="The currency of the positions and the bids"/>
    <field name="state" id="6" type="AuctionState" description="The auction's state, as this member sees it"/>
  </sbe:message>
  <sbe:message name="LossShared" id="633" description="The member bears some of a default's loss">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="defaulter" id="4" type="Id" description="The member that defaulted"/>
    <field name="layer" id="5" type="Resource" description="The layer of the waterfall through which this member pays"/>
    <field name="currency" id="6" type="CurrencyCode" description="The reserve fund's currency"/>
    <field name="amount" id="7" type="Decimal" description="The loss that this member bears in that layer"/>
  </sbe:message>
  <sbe:message name="PositionsStated" id="634" description="Starts the reply to request-positions">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="request" id="4" type="Id" description="The reference that the request gave"/>
    <field name="account" id="5" type="Id" description="The position account"/>
    <field name="side" id="6" type="Side" description="Whether the account is house or client business"/>
    <field name="positions" id="7" type="Count" description="The number of position-stated events that follow"/>
  </sbe:message>
  <sbe:message name="PositionStated" id="635" description="Gives one position in reply to request-positions">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="request" id="4" type="Id" description="The reference that the request gave"/>
    <field name="account" id="5" type="Id" description="The position account"/>
    <field name="side" id="6" type="Side" description="Whether the account is house or client business"/>
    <field name="businessDate" id="7" type="Date" description="The open day or, between days, the last closed day"/>
    <field name="series" id="8" type="Id" description="The series"/>
    <field name="longQty" id="9" type="Count" semanticType="long" description="The long contracts at the time of the request"/>
    <field name="shortQty" id="10" type="Count" semanticType="short" description="The short contracts at the time of the request"/>
    <field name="price" id="11" type="Decimal" presence="optional" description="The series' latest settlement price, if it has one"/>
    <field name="lastClose" id="12" type="Decimal" presence="optional" description="The series' price at the last close, if it has one"/>
  </sbe:message>
  <sbe:message name="RulesUpgraded" id="636" sinceVersion="2" description="The clearing house has moved to a newer rules version">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="Always absent, because the rules change only between days"/>
    <field name="rules" id="4" type="Count" description="The rules version that is now in force"/>
  </sbe:message>
  <sbe:message name="CashAdjusted" id="637" sinceVersion="2" description="An operator has adjusted the cash of a collateral account. A cash-posted event has the new balance">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="side" id="4" type="Side" description="Which of the member's two collateral accounts"/>
    <field name="currency" id="5" type="CurrencyCode" description="The currency of the amount"/>
    <field name="amount" id="6" type="Decimal" description="Positive if the member was credited, or negative if it was debited"/>
    <field name="instruction" id="7" type="Id" description="The id of the adjust-cash command"/>
    <field name="reason" id="8" type="Note" description="The operator's reason"/>
  </sbe:message>
  <sbe:message name="NoticeChanged" id="638" sinceVersion="2" description="An exercise request or a denial has followed its contracts to another account, or has ended because they have gone">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day"/>
    <field name="account" id="4" type="Id" description="The position account"/>
    <field name="series" id="5" type="Id" description="The series"/>
    <field name="notice" id="6" type="Id" description="The id of the exercise or deny-exercise command"/>
    <field name="denial" id="7" type="YesNo" description="Whether the notice is a denial, and not a request"/>
    <field name="qty" id="8" type="Count" description="The contracts added to the account's notice. It is negative if they were taken off"/>
    <field name="cause" id="9" type="Cause" description="What changed the position"/>
  </sbe:message>
  <sbe:message name="LossRecovered" id="639" sinceVersion="2" description="The member gets back some of what it bore in a default">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="defaulter" id="4" type="Id" description="The member that defaulted"/>
    <field name="layer" id="5" type="Resource" description="The layer of the waterfall through which this member had paid"/>
    <field name="currency" id="6" type="CurrencyCode" description="The reserve fund's currency"/>
    <field name="amount" id="7" type="Decimal" description="What this member gets back in that layer"/>
  </sbe:message>
  <sbe:message name="ClearerChanged" id="640" sinceVersion="2" description="A non-clearing participant's account has moved, with all that it holds, from one clearer to another">
    <field name="member" id="1" type="Id" description="The member that receives the event"/>
    <field name="eventNumber" id="2" type="Count" description="The event's number among this member's events, from 1 without gaps"/>
    <field name="date" id="3" type="Date" presence="optional" description="The open business day. It is absent between a close and the next opening"/>
    <field name="account" id="4" type="Id" description="The position account, which keeps its id"/>
    <field name="participant" id="5" type="Id" description="The non-clearing participant"/>
    <field name="former" id="6" type="Id" description="The clearer that had the account"/>
    <field name="clearer" id="7" type="Id" description="The clearer that has it now"/>
  </sbe:message>
</sbe:messageSchema>
