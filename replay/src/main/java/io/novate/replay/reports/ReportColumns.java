package io.novate.replay.reports;

/**
 * The columns of every report, in order, with their meanings. {@link ReportLayout} gives the form of each text. The
 * reference pages are generated from these texts.
 */
final class ReportColumns {
    static final String POSITIONS = """
            The open positions of each account, series by series.
            date: The business day that the report is for.
            member: The clearing member.
            account: The position account.
            series: The series.
            #long: The long contracts.
            #short: The short contracts.
            side: Whether this is house or client business.
            """;

    static final String CASH = """
            The day's cash that arose from each account's positions. The ledger has all other cash too.
            date: The business day that the report is for.
            member: The clearing member.
            side: Whether this is house or client business.
            account: The position account.
            kind: What the cash is for, as in the cash-posted event.
            currency: The currency of the amounts.
            #amount: The amount. It is positive if it is owed to the member.
            """;

    static final String MARGIN = """
            The margin requirement of each portfolio, with its components.
            date: The business day that the report is for.
            member: The clearing member.
            account: The account that the portfolio is margined under.
            currency: The currency of the amounts.
            #scan: The largest loss in the 16 scenarios, added up over the margin classes.
            #inter_month: The charge for spreads between months.
            #spot: The charges for positions that expire in the current month and in the next.
            #inter_commodity_credit: The credit for spreads between margin classes.
            #short_option_minimum: The least risk that is charged for short options, added up over the margin classes.
            #option_value: The value of long options less short options. A positive value lowers the requirement.
            #additional: Super, concentration, imposed, stock settlement and uncovered-risk margin together.
            #requirement: The classes' risks less the option value, and at least zero, plus the additional margin.
            side: Whether this is house or client business.
            complete: No, if a price, a rate or a risk parameter is not known yet, and so is left out of the figures.
            """;

    static final String CALLS = """
            Each collateral account's margin requirement against its collateral, in each currency.
            date: The business day that the report is for.
            member: The clearing member.
            side: Whether this is house or client business.
            currency: The currency of the amounts.
            #requirement: The margin requirement of all the portfolios on this side.
            #cash: The cash that has been posted. It is negative if the member is in debt.
            #non_cash: The value of securities and foreign cash that counts, after haircuts and the cap on securities.
            #call: What the collateral account lacks, going by posted cash.
            #accrued: The day's variation and premium so far, at the latest prices, which the close will post.
            #shortfall: What the collateral account lacks, counting the accrued amount as cash.
            complete: No, if a price, a rate or a risk parameter is not known yet, and so is left out of the figures.
            """;

    static final String COLLATERAL = """
            The cash and assets in each collateral account, and what they count for.
            date: The business day that the report is for.
            member: The clearing member.
            side: Whether this is house or client business.
            asset: The currency or the security. It is empty in an over-cap row.
            kind: It is cash, foreign-cash or security. An over-cap row deducts what securities exceed their cap by.
            #amount: The amount of cash, or the units held.
            #counted: The units that count: not pledged, within the concentration limit, and not due to be swapped.
            currency: The currency whose margin the asset covers, and in which it is valued.
            #market_value: The value of all the units held, before the haircut.
            #haircut: The share of the value that does not count. 0.3 is 30%.
            #value: What the asset counts for. The values add up to cash plus non_cash in the calls report.
            """;

    static final String PAYMENTS = """
            Margin calls, as instructions to pay. A call that has ended is listed until the next day opens.
            date: The business day that the report is for.
            member: The clearing member.
            side: Whether this is house or client business.
            #call: The call's number among the member's calls.
            made: The business day on which the call was made.
            currency: The currency of the amounts.
            #amount: The amount that was called.
            #outstanding: The part that has not been paid.
            #in_cash: The part that must be paid in this currency, because it is a debt.
            due: The deadline, in UTC. It is empty while the call waits for approval.
            status: It is held, open, overdue, paid, lapsed or replaced.
            #due_amount: The part that must be paid by that deadline. The rest was called later, and has a later one.
            """;

    static final String EXERCISES = """
            The options that each account exercised or was assigned on the day.
            date: The business day that the report is for.
            member: The clearing member.
            account: The position account.
            series: The option series.
            #exercised: The long contracts that were exercised.
            #assigned: The short contracts that were assigned.
            side: Whether this is house or client business.
            """;

    static final String LEDGER = """
            Every posting of cash on the day, with both its entries. Cash that moves between days is in the next day.
            date: The business day that the report is for.
            member: The clearing member.
            side: Whether this is house or client business.
            account: The position account that the cash arose from, if there is one.
            kind: What the cash is for, as in the cash-posted event.
            currency: The currency of the amounts.
            debit: The ledger account that is debited: collateral, or one of the clearing house's accounts.
            credit: The ledger account that is credited. It is collateral if the member receives the cash.
            #amount: The amount, which is never negative.
            #balance: The collateral account's cash in this currency after the posting.
            """;

    static final String BALANCES = """
            The balance of every ledger account. Together they add up to zero for each side and currency.
            date: The business day that the report is for.
            member: The clearing member. It is empty for the clearing house's own accounts.
            side: Whether this is house or client business.
            ledger_account: It is collateral for a member's cash, or the name of one of the clearing house's accounts.
            currency: The currency of the amounts.
            #balance: Credits less debits.
            """;

    static final String TRADES = """
            Every part of the day's trades, and of earlier trades that were changed on the day.
            date: The business day that the report is for.
            member: The clearing member.
            account: The account that has this part.
            trade_date: The trade's clearing date.
            trade: The exchange's id for the trade.
            #part: The part's number. The purchase is 1 and the sale is 2, and later parts are odd and even likewise.
            #parent: The part that this one replaced. It is empty for parts 1 and 2.
            series: The series.
            direction: It is buy or sell.
            #qty: The contracts in the part.
            #price: The trade price or, after averaging, the average price.
            effect: It is open or close.
            state: It is active, replaced or cancelled.
            cause: What made the part, as in the trade-changed event.
            instruction: The id of the command that made the part by a change, or that cancelled it.
            apt: The average price account in which the part waits to be averaged, if there is one.
            side: Whether this is house or client business.
            """;

    static final String ACCOUNTS = """
            Every position account, with its terms.
            date: The business day that the report is for.
            member: The clearing member.
            account: The position account.
            type: The account's type, as in the account command.
            keeping: Whether positions are kept net or gross.
            offset: Whether longs and shorts are offset by command (manual) or by each close (auto).
            margined: Whether positions are margined net or gross.
            margined_with: The account that its portfolio is margined under, which may be the account itself.
            participant: The non-clearing participant whose business it holds, if there is one.
            trader: The designated trader that it belongs to, if there is one.
            classes: The products in which the designated trader makes a market.
            lapses: The first day on which a designated trader's account is no longer valid.
            broker: The broker participant whose business it holds, if there is one.
            long_only: Whether shorts are moved out of it each day.
            open: No, if the account has been closed.
            side: Whether this is house or client business.
            """;

    static final String OFFERS = """
            The give-ups and transfers that wait to be accepted. Each has a row for the giver and one for the taker.
            date: The business day that the report is for.
            member: The member that this row is for.
            account: The giver's account. It is empty in the taker's row.
            offer: The id of the giver's give-up or transfer command.
            giver: The member that made the offer.
            taker: The member that it was offered to.
            made: The business day on which the offer was made.
            series: The series.
            #long: The long contracts on offer.
            #short: The short contracts on offer.
            trade: The trade that is given up. It is empty for a transfer.
            """;

    static final String LARGE_POSITIONS = """
            The portfolios that have reached a reporting level or passed a position limit.
            date: The business day that the report is for.
            member: The clearing member.
            account: The account that the portfolio is margined under.
            product: The product that leads the margin class.
            #size: The position's size, in delta.
            #limit: The position limit, in delta. It is empty if there is none.
            level: It is large or over-limit.
            side: Whether this is house or client business.
            """;

    static final String DELIVERIES = """
            The deliveries of goods that have not ended, and those that ended on the day.
            date: The business day that the report is for.
            #id: The delivery's number.
            series: The future.
            seller: The seller's account. It is empty in another member's report.
            buyer: The buyer's account. It is empty in another member's report.
            #qty: The contracts to deliver.
            #amount: What the buyer pays for the goods, with expenses and discount.
            state: The delivery's state, as in the delivery-changed event.
            currency: The currency of the amounts.
            seller_member: The seller's member.
            buyer_member: The buyer's member.
            due: The next deadline, which is that day's close.
            #seller_deposit: The cash deposit that the clearing house holds from the seller.
            #buyer_deposit: The cash deposit that the clearing house holds from the buyer.
            defaulter: It is seller, buyer or both, if the delivery is in default.
            #unpaid_damages: The damages beyond the deposit, which the defaulter owes directly to the other side.
            assayer: The assayer, if an assay was requested.
            assay_payer: Whether the buyer or the seller pays for the assay, once it has a result.
            #assay_cost: The cost of the assay, once it has a result.
            """;

    static final String VAULT = """
            The goods that each account has in each vault, counted in contracts.
            date: The business day that the report is for.
            member: The clearing member.
            account: The position account.
            product: The product.
            vault: The vault operator. It is empty for the unnamed vault of a market that has approved none.
            #conforming: The goods that are fit for delivery, including frozen ones.
            #frozen: The conforming goods that are held for tenders and deliveries.
            #non_conforming: The goods that are not fit for delivery.
            remove_by: The day by which the oldest non-conforming goods must be removed.
            side: Whether this is house or client business.
            """;

    static final String OBLIGATIONS = """
            The shares and cash due from stock options. A settled obligation is listed until the next day opens.
            date: The business day that the report is for.
            member: The clearing member.
            account: The position account.
            #id: The obligation's number.
            series: The option series that was exercised or assigned.
            security: The security to deliver.
            #shares: The number of shares. It is positive if the member receives them.
            currency: The currency of the amounts.
            #amount: The cash for the shares. It is positive if it is owed to the member.
            #pledged: The shares that were pledged against covered calls, and will be delivered from collateral.
            due: The settlement date.
            state: It is pending, failed or settled.
            side: Whether this is house or client business.
            """;

    static final String RESERVE_FUND = """
            The reserve fund's size against the exposure that the stress test found.
            date: The latest close.
            #exposure: The greater of up and down.
            #required_size: The highest exposure in the rulebook's fund-days, divided by its fund-cover.
            #size: What has been paid in, after haircuts and leaving out defaulters.
            currency: The reserve fund's currency.
            #up: The sum of the largest members' uncovered losses if the market rises.
            #down: The sum of the largest members' uncovered losses if the market falls.
            #target: What the fund will hold once every contribution has been paid.
            top_up: Why contributions were recalculated that day: monthly, ad-hoc, discretionary or replenishment.
            complete: No, if the stress test left something out on any of the days that size the fund.
            missing: The stress parameters and exchange rates that the latest close lacked.
            """;

    static final String CONTRIBUTIONS = """
            What each member and the clearing house must have in the reserve fund, and what each has there.
            date: The business day that the report is for.
            member: The clearing member. It is empty for the clearing house's own contribution.
            currency: The reserve fund's currency.
            #initial: The fixed contribution.
            #variable: The contribution that the last top-up set.
            #required: The initial and variable contributions together.
            #cash: The cash paid in.
            #non_cash: The value of the assets paid in, after haircuts.
            #outstanding: What is still to be paid.
            #excess: What has been paid beyond the requirement.
            due: The earliest deadline for what is outstanding, in UTC.
            status: It is paid, open or overdue.
            """;

    static final String STRESS = """
            Each portfolio's loss in the stress test, and the part that its margin does not cover.
            date: The business day that the report is for.
            member: The clearing member.
            account: The account that the portfolio is margined under.
            currency: The currency of the amounts.
            #up_loss: The loss if the market rises. A gain is negative.
            #down_loss: The loss if the market falls. A gain is negative.
            #requirement: The margin requirement, without uncovered-risk margin and delivery deposits.
            #up_uncovered: The up_loss less the present_value and the requirement, and at least zero.
            #down_uncovered: The down_loss less the present_value and the requirement, and at least zero.
            side: Whether this is house or client business.
            complete: No, if something that the stress test needs is not known, and so is left out of the figures.
            #present_value: What the options and pending shares would bring if closed out now. A cost is negative.
            """;

    static final String WATERFALL = """
            Who bore the loss of each settled default, layer by layer.
            date: The business day that the report is for.
            defaulter: The member that defaulted.
            settled: The business day on which the waterfall was run.
            layer: The layer of the waterfall, as in the loss-shared event.
            member: The member that pays. It is empty for the clearing house, and for an uncovered loss.
            side: For the defaulter's collateral, whether it is house or client collateral.
            currency: The reserve fund's currency.
            #available: What this payer had in the layer.
            #used: The loss that it bore.
            #left: The loss that remained after this row. It is empty in a member's own report.
            #recovered: How much of what it bore has been paid back since.
            """;

    static final String CLIENT_MONEY = """
            Each client account's own part of its member's client collateral. It is what a port takes along.
            date: The business day that the report is for.
            member: The clearing member.
            account: The client account. It is empty for the collateral that names no account.
            asset: The currency, or the id of a lodged asset.
            kind: It is cash for a cash balance, and lodged for a security or foreign cash.
            #lodged: What was paid in for the account, less what was paid out or spent on goods and shares.
            #result: What the account has won less what it has lost, as far as that has not been paid in or out.
            #shared: Its share of the collateral that named no account, once its member is in default.
            #total: The three together. The totals of a member add up to its client collateral account.
            """;

    private ReportColumns() {}
}
