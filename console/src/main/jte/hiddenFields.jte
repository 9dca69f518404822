@param io.novate.console.view.PageUrl address
<%-- A browser drops the query of a GET form's action, so its parameters are sent as hidden fields. --%>
@for(var parameter : address.parameters().entrySet())
    <input type="hidden" name="${parameter.getKey()}" value="${parameter.getValue()}">
@endfor
