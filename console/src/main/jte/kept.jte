@param io.novate.console.view.Address address
<%-- A form drops its action's query, so the parameters that stay go as fields. --%>
@for(var kept : address.parameters().entrySet())
    <input type="hidden" name="${kept.getKey()}" value="${kept.getValue()}">
@endfor
