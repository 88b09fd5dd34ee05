using Akka.Actor;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Prolong.Protocol;

namespace Prolong.Seed.Api;

/// <summary>
/// Health and membership. Membership is this seed's own view, so it can be seen and mended with no coordinator.
/// </summary>
internal sealed class ClusterRoutes(Backend backend, Gate gate)
{
    private static readonly TimeSpan ReplyTimeout = TimeSpan.FromSeconds(2);

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/health/live", http => http.Send(new Accepted())).WithMetadata(Gate.Open);
        routes.MapGet("/health/ready", Ready).WithMetadata(Gate.Open);
        routes.MapGet("/cluster", Show);
        routes.MapPost("/cluster/{address}/leave", http => Order(http, backend.Member.Cluster.Leave));
        routes.MapPost("/cluster/{address}/down", http => Order(http, backend.Member.Cluster.Down));
    }

    private async Task Ready(HttpContext http)
    {
        try
        {
            if (await backend.Ask<ClusterStatus>(new ShowWorkers(), http.RequestAborted) is { Paused: not "" and var trouble })
                throw new ApiException(StatusCodes.Status503ServiceUnavailable, trouble);
        }
        catch (ApiException refusal) when (!gate.IsAuthorised(http.Request))
        {
            // The cause may name the database.
            throw new ApiException(refusal.Status, "the seed is not ready");
        }

        await http.Send(new Accepted());
    }

    private async Task Show(HttpContext http)
    {
        var reply = await backend.Member.Ask(new ShowWorkers(), ReplyTimeout, http.RequestAborted);
        var known = reply as ClusterStatus ?? new() { Paused = (reply as Unavailable)?.Reason ?? "" };
        var workers = known.Members.ToDictionary(worker => worker.Address);
        var state = backend.Member.Cluster.State;
        var members = state.Members.Select(member =>
        {
            var address = MemberOptions.NameOf(member.Address);
            return new MemberStatus(workers.GetValueOrDefault(address) ?? new() { Address = address })
            {
                Role = member.HasRole(MemberOptions.SeedRole) ? MemberOptions.SeedRole : MemberOptions.NodeRole,
                State = state.Unreachable.Contains(member) ? "unreachable" : member.Status.Word(),
            };
        });
        var status = known.Clone();
        status.Members.Clear();
        status.Members.AddRange(members);
        await http.Send(status);
    }

    private Task Order(HttpContext http, Action<Address> order)
    {
        var name = (string)http.GetRouteValue("address")!;
        var member = backend.Member.Cluster.State.Members.FirstOrDefault(member => MemberOptions.NameOf(member.Address) == name)
            ?? throw new ApiException(StatusCodes.Status404NotFound, $"the cluster has no member at '{name}'");
        order(member.Address);
        return http.Send(new Accepted());
    }
}
